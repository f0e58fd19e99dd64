using System.Text.RegularExpressions;

namespace GnrpaCluster.Storage;

/// <summary>Tells when a SQLite store lies where its locks and its write-ahead log cannot be trusted.</summary>
internal static partial class NetworkFileSystem
{
    private const string Mounts = "/proc/self/mounts";

    /// <summary>What to tell the user, or null where all is well.</summary>
    public static string? Warning(StoreAddress address) => !address.IsPostgres && KindAt(address.File) is { } kind
        ? $"Warning: the store {address} is on a network file system ({kind}), where SQLite may corrupt it, above all if two " +
            "machines open it. Give --db a file on a local disk, or use PostgreSQL, as slurm/gnrpa.sbatch does."
        : null;

    /// <summary>The kind of network file system that holds a file, by Linux's list of mounts; null for any other.</summary>
    public static string? KindAt(string file, IEnumerable<string> mounts)
    {
        var path = WithoutLinks(file) + "/";

        // A later mount covers an earlier one at the same place.
        var kind = mounts.Select(line => line.Split(' '))
            .Where(fields => fields.Length > 2)
            .Select(fields => (Folder: Unescape(fields[1]).TrimEnd('/') + "/", Kind: fields[2]))
            .Where(mount => path.StartsWith(mount.Folder, StringComparison.Ordinal))
            .OrderBy(mount => mount.Folder.Length)
            .LastOrDefault().Kind;
        return kind is not null && NetworkKind().IsMatch(kind) ? kind : null;
    }

    private static string? KindAt(string file)
    {
        try
        {
            if (OperatingSystem.IsLinux())
            {
                return KindAt(file, File.ReadLines(Mounts));
            }

            var path = WithoutLinks(file);
            var drive = DriveInfo.GetDrives().Where(drive => path.StartsWith(drive.Name, StringComparison.OrdinalIgnoreCase))
                .MaxBy(drive => drive.Name.Length);
            return new Uri(path).IsUnc || drive is { DriveType: DriveType.Network } ? "a shared drive" : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or UriFormatException)
        {
            // Opening the store will say what is wrong with its path, if anything is.
            return null;
        }
    }

    /// <summary>On clusters, a folder in the home is often a link to a shared one.</summary>
    private static string WithoutLinks(string path)
    {
        if (Path.GetDirectoryName(path) is not { } folder)
        {
            return path;
        }

        var entry = new FileInfo(Path.Join(WithoutLinks(folder), Path.GetFileName(path)));
        return entry.LinkTarget is null ? entry.FullName : WithoutLinks(entry.ResolveLinkTarget(true)!.FullName);
    }

    private static string Unescape(string folder) =>
        Octal().Replace(folder, code => ((char)Convert.ToInt32(code.Groups[1].Value, 8)).ToString());

    [GeneratedRegex(@"\\([0-7]{3})")]
    private static partial Regex Octal();

    [GeneratedRegex(
        @"^(fuse\.)?(nfs4?|cifs|smb3|smbfs|lustre|gpfs|beegfs|ceph|ceph-fuse|glusterfs|afs|panfs|wekafs|pvfs2|ocfs2|gfs2|9p" +
        "|daos|sshfs|rclone|s3fs|gcsfuse)$")]
    private static partial Regex NetworkKind();
}
