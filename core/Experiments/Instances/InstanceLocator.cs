using GnrpaCluster.Routing;

namespace GnrpaCluster.Experiments.Instances;

/// <summary>
/// Turns paths, names, globs and sets into instances. A benchmark comes from the data folder, the cache or a download.
/// </summary>
internal sealed class InstanceLocator
{
    private readonly string? data;
    private readonly string? mirror;
    private readonly Action<string>? notify;

    /// <summary>Takes the values of --data and --mirror, and where to tell of downloads and of warnings about files.</summary>
    public InstanceLocator(string? data = null, string? mirror = null, Action<string>? notify = null)
    {
        this.data = string.IsNullOrEmpty(data) ? null : data;
        this.mirror = mirror;
        this.notify = notify;
    }

    /// <summary>Where downloads are kept: GNRPA_CACHE, or the user's cache folder.</summary>
    public string Cache { get; init; } = DefaultCache();

    /// <summary>How long one download may take.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(6);

    private ILookup<string, string> DataFiles => field ??= Directory.Exists(data)
        ? Glob.Files(data, "**/*").ToLookup(StemOf, StringComparer.OrdinalIgnoreCase)
        : throw new InputException($"{data}: there is no such folder. --data (or GNRPA_DATA) names a folder of benchmark files.");

    /// <summary>One instance, by its path or its name.</summary>
    /// <exception cref="InputException">There is no such instance, or its file is at fault.</exception>
    /// <exception cref="OutOfReachException">It is a benchmark that cannot be had.</exception>
    public async Task<Instance> FindAsync(string pathOrName, InstanceOptions? options = null, CancellationToken cancel = default)
    {
        var sources = Resolve(pathOrName, "");
        return sources is [var source] ? await LoadAsync(source, options, cancel) : throw new InputException(
            $"'{pathOrName}' stands for {sources.Count} instances. " +
            $"Name one, such as {sources[0].Text}, or list them in an experiment.");
    }

    /// <summary>What an entry of an experiment's list stands for, with nothing read or downloaded yet.</summary>
    /// <param name="entry">A path, a name, a glob or a set.</param>
    /// <param name="folder">What paths are relative to.</param>
    /// <exception cref="InputException">It stands for nothing.</exception>
    public static IReadOnlyList<InstanceSource> Resolve(string entry, string folder)
    {
        var path = Path.Combine(folder, entry);
        if (File.Exists(Sheet.Locate(path).File))
        {
            return [new(path, IsFile: true)];
        }

        // Experiment files travel between Windows and other systems.
        if (Glob.Files(folder, entry.Replace('\\', '/')) is [_, ..] files)
        {
            return [.. files.Select(file => new InstanceSource(file, IsFile: true))];
        }

        if (InstanceSets.Members(entry) is [_, ..] names)
        {
            return [.. names.Select(name => new InstanceSource(name, IsFile: false))];
        }

        if (InstanceSets.Namesakes(entry) is [_, ..] namesakes)
        {
            throw new InputException(
                $"several sets have an instance {Echo.Quote(entry)}. Write {string.Join(" or ", namesakes)}.");
        }

        throw new InputException(
            Directory.Exists(path)
                ? $"{path}: this is a folder, not an instance. In an experiment, '{entry.TrimEnd('/')}/*' takes its files."
            : Glob.IsPattern(entry) ? $"no file or benchmark matches '{path}'."
            : InstanceSets.LooksLikeName(entry)
                ? $"there is no file, instance or set {Echo.Quote(entry)}. " +
                    $"Did you mean '{Spelling.Nearest(entry, InstanceSets.Names)}'?"
            : $"{path}: there is no such file.");
    }

    /// <summary>Loads what <see cref="Resolve"/> found, in order. A problem that is listed twice comes once.</summary>
    public async Task<IReadOnlyList<LabelledInstance>> LoadAsync(
        IEnumerable<InstanceSource> sources, InstanceOptions? options = null, CancellationToken cancel = default)
    {
        var found = new List<(InstanceSource Source, Instance Instance)>();
        var seen = new Dictionary<string, string>();
        foreach (var source in sources.Distinct())
        {
            var instance = await LoadAsync(source, options, cancel);
            var text = source.OwnOptions is [_, ..] own ? $"{source.Text} ({own})" : source.Text;
            if (seen.TryAdd(instance.ContentHash, text))
            {
                found.Add((source, instance));
            }
            else
            {
                notify?.Invoke($"{text} is the same problem as {seen[instance.ContentHash]}, so it is run once.");
            }
        }

        return InstanceLabels.Assign(found, options ?? InstanceOptions.None);
    }

    public async Task<Instance> LoadAsync(Benchmark benchmark, InstanceOptions options, CancellationToken cancel)
    {
        var cached = Path.Combine(Cache, benchmark.FileName);
        var candidates = (data is null ? [] : CopiesOf(benchmark)).Append(cached);
        var draft = candidates.Select(path => TryRead(path, benchmark)).FirstOrDefault(draft => draft is not null)
            ?? await DownloadAsync(benchmark, cached, cancel);

        // Copies differ in the fleet, which the fingerprint leaves out, and a name must mean one problem everywhere.
        draft.Fleet = benchmark.Fleet;
        draft.Rounding = benchmark.Rounding;
        draft.Kinds = draft.Kinds is [var only] ? [only with { Kind = only.Kind with { Count = benchmark.Fleet } }] : draft.Kinds;
        return draft.Build(options).Named(benchmark.Name);
    }

    /// <summary>The data folder's files that bear its name, those in a folder of its set's name first.</summary>
    private IEnumerable<string> CopiesOf(Benchmark benchmark) => DataFiles[StemOf(benchmark.FileName)]
        .OrderBy(
            path => !benchmark.Family.Equals(Path.GetFileName(Path.GetDirectoryName(path)), StringComparison.OrdinalIgnoreCase));

    private async Task<Instance> LoadAsync(InstanceSource source, InstanceOptions? options, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        options = source.Options.Over(options ?? InstanceOptions.None);
        options.Validate();
        var instance = source.IsFile ? InstanceFile.Read(source.Text, options, notify)
            : Catalogue.Find(source.Text) is { } benchmark ? await LoadAsync(benchmark, options, cancel)
            : InstanceDraft.Of(InstanceGenerator.Demo(source.Text)!, source.Text).Build(options);
        return source.Name is { } name ? instance.Named(name) : instance;
    }

    /// <summary>
    /// A file's name up to its first point that no number follows, as in c101.sol.txt, rc_201.1 and C201R0.25.vrp.
    /// </summary>
    private static string StemOf(string path) => string.Join('.', Path.GetFileName(path).Split('.')
        .TakeWhile((part, index) => index == 0 || (part.Length > 0 && part.All(char.IsAsciiDigit))));

    private static InstanceDraft? TryRead(string path, Benchmark benchmark)
    {
        try
        {
            // Many copies leave out the capacity. The fingerprint then confirms the class's own.
            var draft = InstanceFile.Draft(path);
            draft.Capacity ??= benchmark.IsVrptw ? InstanceGenerator.CapacityOf(benchmark.Class) : null;
            return Catalogue.Recognise(draft.Build(InstanceOptions.None)) == benchmark ? draft : null;
        }
        catch (InputException)
        {
            // Its solution bears the same name, and a damaged copy in the cache is downloaded again.
            return null;
        }
    }

    private async Task<InstanceDraft> DownloadAsync(Benchmark benchmark, string cached, CancellationToken cancel)
    {
        var downloader = new Downloader(mirror, Patience);
        notify?.Invoke(data is not null && CopiesOf(benchmark).FirstOrDefault() is { } other
            ? $"{other} does not hold the benchmark {benchmark.Name}. Downloading it."
            : $"Downloading {benchmark.Name}.");
        var bytes = await downloader.FetchAsync(benchmark, cancel);
        try
        {
            AtomicFile.Write(cached, bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            notify?.Invoke($"{benchmark.Name} cannot be kept in {Cache}, so it will be downloaded again. {error.Message}");
        }

        return InstanceFile.Draft(new MemoryStream(bytes), benchmark.Name);
    }

    private static string DefaultCache()
    {
        const Environment.SpecialFolderOption Unchecked = Environment.SpecialFolderOption.DoNotVerify;
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Unchecked);
        var caches = OperatingSystem.IsWindows()
            ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Unchecked)
            : Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
        return Variable("GNRPA_CACHE") ?? Path.Combine(Variable("XDG_CACHE_HOME") ?? caches, "gnrpa", "instances");

        static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is [_, ..] value ? value : null;
    }
}
