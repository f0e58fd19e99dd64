namespace GnrpaCluster.Client.Tests;

public class DisplayTests
{
    [Theory]
    [InlineData("no file postgresql://ann:s3cret@db/x.", "no file postgresql://ann:***@db/x.")]
    [InlineData("'postgres://ann:two words@a@db:5432/x'", "'postgres://ann:***@db:5432/x'")]
    [InlineData("/home/ann/postgresql:/ann:s3cret@db", "/home/ann/postgresql:/ann:***@db")]
    [InlineData("https://ann:s3cret@mirror/c101.txt", "https://ann:***@mirror/c101.txt")]
    [InlineData("Host=db;Password=s3cret;Port=1", "Host=db;Password=***;Port=1")]
    [InlineData("postgresql://ann@db:5432/x is away", "postgresql://ann@db:5432/x is away")]
    [InlineData("Write postgresql://user:password@host:port/database.", "Write postgresql://user:password@host:port/database.")]
    public void Messages_lose_their_passwords_and_nothing_else(string message, string shown) =>
        Assert.Equal(shown, Terminal.WithoutPasswords(message));

    [Theory]
    [InlineData("Give --playout-limit 66062 and time enough.", "Give --playout-limit\n66062 and time enough.")]
    [InlineData("Start one now with 'gnrpa silo'.", "Start one now with\n'gnrpa silo'.")]
    [InlineData("Go on.\n  See: gnrpa status --watch some-name", "Go on.\n  See:\ngnrpa status --watch some-name")]
    public void Messages_break_between_words_and_never_within_a_command(string message, string shown) =>
        Assert.Equal(shown, Shell.Terminal.Wrapped(message, 25));

    [Fact]
    public void Columns_that_do_not_fit_continue_below_and_no_cell_steers_the_terminal()
    {
        var table = new TextTable("name", "GNRPA level=2", "町", "last");
        table.Add("a\e[2J", "1.50", "12345", "7");
        var text = new StringWriter { NewLine = "\n" };

        table.Write(text, width: 22);

        Assert.Equal(
            """
                     GNRPA
            name   level=2     町
            -----  -------  -----
            a?[2J     1.50  12345

            name   last
            -----  ----
            a?[2J     7

            """,
            text.ToString());
    }

    [Theory]
    [InlineData(0.2, "1 s")]
    [InlineData(99, "99 s")]
    [InlineData(3500, "58 min")]
    [InlineData(7190, "2 h 00 min")]
    [InlineData(1e6, "12 days")]
    public void Time_left_is_no_more_exact_than_a_forecast_deserves(double seconds, string shown) =>
        Assert.Equal(shown, RoughTime.Of(seconds));
}
