using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;
using Microsoft.Data.Sqlite;

namespace GnrpaCluster.Storage.Tests;

public sealed class OpeningTests(Stores stores)
{
    [Theory, Engines]
    public async Task Many_may_create_one_store_at_once(Engine engine)
    {
        var address = await stores.NewAddressAsync(engine);
        await Task.WhenAll(Enumerable.Range(0, 8).Select(index => Task.Run(async () =>
        {
            await using var store = await Store.OpenAsync(address);
            await store.SaveAsync($"e{index}", 3);
        })));
        Assert.Equal($"{Migrator.Latest} 8 3", await Stores.QueryAsync(
            address, "SELECT (SELECT count(*) FROM schema_version) || ' ' || (SELECT count(*) FROM experiments) " +
            "|| ' ' || count(*) FROM runs"));
    }

    [Theory, Engines]
    public async Task Looking_for_a_store_creates_none(Engine engine)
    {
        var address = await stores.NewAddressAsync(engine);
        Assert.Null(await Store.OpenExistingAsync(address));
        Assert.Null(await Store.OpenExistingAsync(address));
        Assert.False(Directory.Exists(Path.GetDirectoryName(address.File)));
    }

    [Theory, Engines]
    public async Task A_store_from_a_newer_release_is_refused_untouched(Engine engine)
    {
        var address = await stores.NewAddressAsync(engine);
        await (await Store.OpenAsync(address)).DisposeAsync();
        await Stores.QueryAsync(address, "DROP TABLE silos; INSERT INTO schema_version VALUES (99)");
        var before = await SnapshotAsync();

        Assert.Contains("newer release", (await Assert.ThrowsAsync<InputException>(() => Store.OpenAsync(address))).Message);
        await Assert.ThrowsAsync<InputException>(() => Store.OpenExistingAsync(address));
        Assert.Equal(before, await SnapshotAsync());

        async Task<string> SnapshotAsync() => address.IsPostgres
            ? await Stores.QueryAsync(address, """
                SELECT string_agg(relname || xmin, ',' ORDER BY relname)
                    || (SELECT sum(version) FROM schema_version) FROM pg_class
                """)
            : Convert.ToHexString(await File.ReadAllBytesAsync(address.File));
    }

    [Theory, Engines]
    public async Task Someone_elses_database_is_left_alone(Engine engine)
    {
        var address = await stores.NewAddressAsync(engine);
        if (engine == Engine.Sqlite)
        {
            SqliteDatabase.Prepare(address);
        }

        await Stores.QueryAsync(address, "CREATE TABLE results (mine TEXT); INSERT INTO results VALUES ('kept')");
        Assert.Contains("left as it is", (await Assert.ThrowsAsync<InputException>(() => Store.OpenAsync(address))).Message);
        Assert.Equal("kept", await Stores.QueryAsync(address, "SELECT mine FROM results"));
        Assert.Null(await Store.OpenExistingAsync(address));
    }

    [Fact]
    public async Task A_text_file_or_a_folder_is_no_store()
    {
        using var folder = new TempFolder();
        var file = folder.Write("notes.txt", new string('x', 500));
        Assert.Contains("not a gnrpa store", await RefusalAsync(file));
        Assert.Equal(new string('x', 500), File.ReadAllText(file));
        Assert.Contains("is a folder", await RefusalAsync(folder.Path));

        static async Task<string> RefusalAsync(string path) =>
            (await Assert.ThrowsAsync<InputException>(() => Store.OpenAsync(StoreAddress.Parse(path)))).Message;
    }

    [Fact]
    public async Task Only_one_holds_a_files_lock()
    {
        var address = await stores.NewAddressAsync(Engine.Sqlite);
        using (StoreLock.Acquire(address))
        {
            Assert.Contains("is in use", Assert.Throws<InputException>(() => StoreLock.Acquire(address)).Message);
        }

        StoreLock.Acquire(address).Dispose();
    }

    [Fact]
    public async Task A_wait_for_another_programs_lock_can_be_cancelled_or_sat_out()
    {
        await using var store = await stores.NewAsync(Engine.Sqlite);
        await store.SaveAsync("e", 2);
        await using var other = new SqliteConnection($"Data Source={store.Address.File};Pooling=false");
        await other.OpenAsync();
        var edit = other.BeginTransaction(deferred: false);
        var patient = store.CancelAsync("e");
        await using var second = await Store.OpenAsync(store.Address);
        using var soon = new CancellationTokenSource(TimeSpan.FromSeconds(1.5));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => second.DeleteAsync("e", soon.Token));
        await edit.DisposeAsync();

        // Had the cancelled call waited until SQLite gave up, so would this one.
        Assert.Equal(2, await patient);
    }

    [Fact]
    public async Task A_connection_that_stops_answering_is_replaced()
    {
        await using var store = await stores.NewAsync(Engine.Postgres);
        await store.SaveAsync("e", 2);
        var backends = await Stores.QueryAsync(store.Address,
            "SELECT string_agg(pid::text, ' ') FROM pg_stat_activity "
            + "WHERE application_name = 'gnrpa' AND datname = current_database()");
        using var shell = new Gnrpa();
        (await shell.ShellAsync($"kill -STOP {backends}")).Expect(0);
        try
        {
            // A statement's own time-out is two minutes.
            Assert.Equal("pp", await store.StatesAsync("e").WaitAsync(TimeSpan.FromSeconds(100)));
        }
        finally
        {
            await shell.ShellAsync($"kill -CONT {backends}");
        }
    }

    [Fact]
    public async Task A_restart_of_PostgreSQL_between_two_calls_goes_unnoticed()
    {
        using var server = await PostgresServer.StartAsync();
        var address = StoreAddress.Parse(await server.CreateDatabaseAsync());
        await using var writer = await Store.OpenAsync(address);
        await using var reader = await Store.OpenAsync(address);
        await writer.SaveAsync("e", 2);
        await server.CrashAsync();
        await server.RestartAsync();

        Assert.Equal(2, await writer.CancelAsync("e"));
        Assert.Equal("cc", await reader.StatesAsync("e"));
    }

    [Fact]
    public async Task PostgreSQL_refusals_say_what_to_do_and_hide_the_password()
    {
        var server = await stores.Server;
        await RefusedAsync("createdb", server.Address("missing"));
        await RefusedAsync("Check the user and password", server.Address("postgres").Replace("@", "x@"));
        await RefusedAsync("start PostgreSQL", server.Address("postgres").Replace($":{server.Port}/", $":{FreePort.Next()}/"));

        static async Task RefusedAsync(string words, string address)
        {
            var error = await Assert.ThrowsAsync<OutOfReachException>(() => Store.OpenAsync(StoreAddress.Parse(address)));
            Assert.Contains(words, error.Message);
            Assert.DoesNotContain(PostgresServer.Password, error.ToString());
        }
    }
}
