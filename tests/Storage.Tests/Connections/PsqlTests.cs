using System.Data.Common;
using Dapper;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Storage.Tests;

/// <summary>Each address goes to psql too, with the same variables. By default, user and password are right.</summary>
public sealed class PsqlTests(Servers servers) : IClassFixture<Servers>
{
    private const string Session = """
        SELECT concat_ws(' ', CASE WHEN ssl THEN 'tls' WHEN inet_client_addr() IS NULL THEN 'socket' ELSE 'plain' END,
                         current_user, current_database(), current_setting('port'), current_setting('work_mem'))
        FROM pg_stat_ssl WHERE pid = pg_backend_pid()
        """;

    [Theory]
    [InlineData("plain", "127.0.0.1:{plain}/postgres", "")]
    [InlineData("tls", "127.0.0.1:{tls}/postgres", "")]
    [InlineData("plain", "127.0.0.1:{tls}/postgres", "PGSSLMODE=disable")]
    [InlineData("plain", "127.0.0.1:{tls}/postgres?sslmode=allow", "")]
    [InlineData("tls onlytls", "onlytls@127.0.0.1:{tls}/postgres?sslmode=allow", "")]
    [InlineData("plain notls", "notls@127.0.0.1:{tls}/postgres", "")]
    [InlineData("tls", "127.0.0.1:{tls}/postgres?sslmode=require", "PGSSLMODE=disable")]
    [InlineData("tls", "127.0.0.1:{tls}/postgres?ssl=true", "")]
    [InlineData("tls", "127.0.0.1:{tls}/postgres?sslmode=verify-ca", "PGSSLROOTCERT={files}/right.crt")]
    [InlineData("tls", "localhost:{tls}/postgres?sslrootcert={files}/right.crt", "PGSSLMODE=verify-full")]
    [InlineData("tls", "localhost:{tls}/postgres?sslmode=verify-full&hostaddr=127.0.0.1", "PGSSLROOTCERT={files}/right.crt")]
    [InlineData("plain", "localhost:{tls}/postgres", "PGSSLROOTCERT={files}/wrong.crt")]
    [InlineData("tls", "127.0.0.1:{tls}/postgres?channel_binding=require", "")]
    [InlineData("tls holder", "holder@127.0.0.1:{tls}/postgres?sslcert={files}/holder.crt", "PGSSLKEY={files}/holder.key")]
    [InlineData("plain trusted", "trusted@127.0.0.1:{plain}/postgres", "PGPASSWORD=")]
    [InlineData("plain clear", "127.0.0.1:{plain}/postgres?user=clear", "")]
    [InlineData("socket", "/postgres?host={socket}&port={plain}", "")]
    [InlineData("socket", "{socket%}:{plain}/postgres", "PGSSLMODE=require")]
    [InlineData("socket", "", "PGHOST={socket} PGPORT={plain} PGDATABASE=postgres")]
    [InlineData("plain gnrpa template1", "127.0.0.1", "PGPORT={plain} PGDATABASE=template1")]
    [InlineData("plain gnrpa postgres", "127.0.0.1:{plain}/postgres", "PGPORT={tls} PGDATABASE=template1 PGHOST={socket}")]
    [InlineData("plain gnrpa postgres", "127.0.0.1:{plain}/template1?dbname=postgres", "")]
    [InlineData("tls", "127.0.0.1:{closed},localhost:{tls},127.0.0.1:{plain}/postgres", "")]
    [InlineData("plain", "/postgres", "PGHOST=127.0.0.1,127.0.0.1 PGPORT={closed},{plain}")]
    [InlineData("tls", "127.0.0.1:{plain},127.0.0.1:{tls}/template1?target_session_attrs=read-write", "")]
    [InlineData("plain", "127.0.0.1:{tls},127.0.0.1:{plain}/template1", "PGTARGETSESSIONATTRS=read-only")]
    [InlineData("plain", "localhost:{plain}/postgres", "PGPASSWORD= HOME={files}/kept")]
    [InlineData("plain", "localhost:{plain}/postgres", "PGPASSWORD= PGPASSFILE={files}/kept/.pgpass")]
    [InlineData("plain", "/postgres", "PGSERVICE=lab PGSSLMODE=require HOME={files}/kept")]
    [InlineData("7MB", "127.0.0.1:{plain}/postgres?options=-c%20work_mem%3D7MB&connect_timeout=0", "")]
    [InlineData("9MB", "127.0.0.1:{plain}/postgres", "PGOPTIONS=--work_mem=9MB")]
    public async Task It_gets_the_session_that_psql_gets(string words, string url, string variables)
    {
        var (psql, ours) = await TryBothAsync(url, variables);
        Assert.Equal(psql.Expect(0).Output.Trim(), ours);
        Assert.Contains(words, ours);
    }

    [Theory]
    [InlineData("does not offer TLS, which PGSSLMODE asks", "127.0.0.1:{plain}/postgres", "PGSSLMODE=verify-full")]
    [InlineData("does not offer TLS, which PGREQUIRESSL", "127.0.0.1:{plain}/postgres", "PGREQUIRESSL=1")]
    [InlineData("does not offer TLS, which sslmode in --db", "127.0.0.1:{plain}/postgres?sslmode=require", "")]
    [InlineData("not from an authority in", "localhost:{tls}/postgres?sslmode=require", "PGSSLROOTCERT={files}/wrong.crt")]
    [InlineData("not from an authority in", "localhost:{tls}/postgres?sslmode=require", "HOME={files}/wary")]
    [InlineData("not from an authority in", "onlytls@localhost:{tls}/postgres", "PGSSLROOTCERT={files}/wrong.crt")]
    [InlineData("that this system trusts", "localhost:{tls}/postgres?sslmode=verify-full", "")]
    [InlineData("verify-ca, which needs the server's authority", "localhost:{tls}/postgres?sslmode=verify-ca", "")]
    [InlineData("could be read from", "localhost:{tls}/postgres?sslmode=require", "PGSSLROOTCERT={files}/junk.crt")]
    [InlineData("PGSSLROOTCERT names", "localhost:{tls}/postgres?sslmode=verify-ca", "PGSSLROOTCERT={files}/none.crt")]
    [InlineData("is for localhost, not for", "127.0.0.1:{tls}/postgres?sslmode=verify-full&sslrootcert={files}/right.crt", "")]
    [InlineData("handshake failed", "127.0.0.1:{tls}/postgres?sslmode=require", "PGSSLMINPROTOCOLVERSION=TLSv1.3")]
    [InlineData("channel_binding is required", "127.0.0.1:{plain}/postgres?channel_binding=require", "")]
    [InlineData("channel_binding is required", "clear@127.0.0.1:{tls}/postgres", "PGCHANNELBINDING=require")]
    [InlineData("channel_binding is required", "trusted@127.0.0.1:{tls}/postgres", "PGCHANNELBINDING=require")]
    [InlineData("none was given", "127.0.0.1:{tls}/postgres", "PGPASSWORD=")]
    [InlineData("none was given", "127.0.0.1:{plain}/postgres", "PGPASSWORD= HOME={files}/kept")]
    [InlineData("password authentication failed", "onlytls@127.0.0.1:{tls}/postgres", "PGPASSWORD=wrong")]
    [InlineData("password authentication failed", "127.0.0.1:{plain}/postgres", "PGPASSWORD=wrong")]
    [InlineData("Check sslcert", "holder@127.0.0.1:{tls}/postgres?sslmode=require", "")]
    [InlineData("cannot be used", "holder@127.0.0.1:{tls}/postgres?sslmode=require&sslcert={files}/junk.crt", "")]
    [InlineData("allowed in pg_hba.conf", "onlytls@127.0.0.1:{plain}/postgres", "")]
    [InlineData("too many connections", "crowded@127.0.0.1:{plain}/postgres", "")]
    [InlineData("no database missing", "127.0.0.1:{tls}", "PGDATABASE=missing")]
    [InlineData("nothing listens at 127.0.0.1 port", "127.0.0.1:{closed}/postgres", "")]
    [InlineData("nothing listens at the socket", "/postgres?host={socket}&port={closed}", "")]
    [InlineData("every host failed", "127.0.0.1:{closed},127.0.0.1:{plain}/postgres?sslmode=require", "")]
    [InlineData("is not standby", "127.0.0.1:{plain}/postgres?target_session_attrs=standby", "")]
    [InlineData("PGSSLMODE has a value", "127.0.0.1:{plain}/postgres", "PGSSLMODE=maybe")]
    [InlineData("PGPORT must be a number", "127.0.0.1/postgres", "PGPORT=many")]
    [InlineData("one for each host", "/postgres?host=127.0.0.1&port={plain},{tls}", "")]
    [InlineData("the service nobody", "127.0.0.1:{plain}/postgres", "PGSERVICE=nobody")]
    [InlineData("the parameter colour", "127.0.0.1:{plain}/postgres?colour=red", "")]
    [InlineData("PGGSSENCMODE has a value", "127.0.0.1:{plain}/postgres", "PGGSSENCMODE=require")]
    [InlineData("PGREQUIREPEER is not supported", "{socket%}:{plain}/postgres", "PGREQUIREPEER=nobody")]
    public async Task What_psql_refuses_is_refused_with_its_cause(string words, string url, string variables)
    {
        var (psql, ours) = await TryBothAsync(url, variables);
        psql.Expect(2);
        Assert.True(ours.Contains(words), ours);
        Assert.Equal(ours.Contains("nothing listens"), ours.Contains("start PostgreSQL"));
    }

    [Theory]
    [InlineData("PGSSLROOTCERT names", "localhost:{tls}/postgres?sslmode=require", "PGSSLROOTCERT={files}/none.crt")]
    [InlineData("PGSSLCERT names", "localhost:{tls}/postgres", "PGSSLCERT={files}/none.crt")]
    [InlineData("PGSSLCRL asks", "localhost:{tls}/postgres", "PGSSLROOTCERT={files}/right.crt PGSSLCRL={files}/none.crl")]
    [InlineData("the parameter keepalives", "localhost:{tls}/postgres?keepalives=0", "")]
    public async Task What_psql_lets_pass_but_cannot_be_honoured_is_refused_by_name(string words, string url, string variables)
    {
        var (psql, ours) = await TryBothAsync(url, variables);
        psql.Expect(0);
        Assert.Contains(words, ours);
    }

    /// <summary>psql 15 has none of these.</summary>
    [Theory]
    [InlineData("plain gnrpa", "127.0.0.1:{plain}/postgres?require_auth=md5,scram-sha-256", "")]
    [InlineData("among those of require_auth", "clear@127.0.0.1:{plain}/postgres", "PGREQUIREAUTH=!password")]
    [InlineData("among those of require_auth", "trusted@127.0.0.1:{plain}/postgres", "PGREQUIREAUTH=scram-sha-256")]
    [InlineData("that this system trusts", "localhost:{tls}/postgres?sslrootcert=system", "")]
    [InlineData("only with sslmode=verify-full", "localhost:{tls}/postgres?sslrootcert=system&sslmode=require", "")]
    public async Task Later_releases_parameters_are_honoured_too(string words, string url, string variables) =>
        Assert.Contains(words, (await TryBothAsync(url, variables)).Ours);

    /// <summary>The client's file of authorities is wrong at first, so TLS fails once and would work afterwards.</summary>
    [Theory]
    [InlineData("beside the first"), InlineData("after the first was lost"), InlineData("after the pool was cleared")]
    public async Task Each_new_connection_tries_TLS_first_whatever_the_last_one_fell_back_to(string when)
    {
        using var folder = new TempFolder();
        var authorities = folder.File("root.crt");
        File.Copy(await servers.FillAsync("{files}/wrong.crt"), authorities);
        var url = await servers.FillAsync("postgresql://gnrpa:{password}@localhost:{tls}/postgres");
        var address = StoreAddress.Parse(url, name => name == "PGSSLROOTCERT" ? authorities : null);
        await using var connections = new PostgresConnections(address, "test", size: 2);
        await (await connections.OpenAsync(default)).DisposeAsync();
        File.Copy(await servers.FillAsync("{files}/right.crt"), authorities, overwrite: true);

        // The pooled connection is used again, with no new attempt.
        await using var first = await connections.OpenAsync(default);
        Assert.StartsWith("plain", await first.QuerySingleAsync<string>(Session));
        if (when == "after the first was lost")
        {
            await Assert.ThrowsAnyAsync<DbException>(() => first.ExecuteAsync("SELECT pg_terminate_backend(pg_backend_pid())"));
            await first.DisposeAsync();
        }
        else if (when == "after the pool was cleared")
        {
            await first.DisposeAsync();
            connections.Clear();
        }

        await using var second = await connections.OpenAsync(default);
        Assert.StartsWith("tls", await second.QuerySingleAsync<string>(Session));
    }

    private static async Task<string> SessionOrRefusalAsync(string url, Dictionary<string, string> variables)
    {
        try
        {
            var address = StoreAddress.Parse(url, variables.GetValueOrDefault);
            await using var connections = new PostgresConnections(address, "test", size: 1);
            try
            {
                await using var connection = await connections.OpenAsync(default);
                return await connection.QuerySingleAsync<string>(Session);
            }
            catch (ConnectionFailure failure)
            {
                Assert.DoesNotContain(PostgresServer.Password, connections.Explain(failure)!.ToString());
                return connections.Explain(failure)!.Message;
            }
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }
    }

    private async Task<(Outcome Psql, string Ours)> TryBothAsync(string url, string variables)
    {
        url = await servers.FillAsync("postgresql://" + url);
        using var shell = new Gnrpa();
        foreach (var variable in $"PGUSER=gnrpa PGPASSWORD={{password}} HOME={{files}} {variables}".Trim().Split(' '))
        {
            shell.Variables[variable.Split('=')[0]] = await servers.FillAsync(variable.Split('=', 2)[1]);
        }

        var psql = shell.StartProgram(PostgresServer.Program("psql"), "-XAtw", "-c", Session, url).EndAsync();
        return (await psql, await SessionOrRefusalAsync(url, shell.Variables));
    }
}
