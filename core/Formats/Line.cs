namespace GnrpaCluster.Formats;

/// <summary>A line of a user's file, with what a message needs to point at it.</summary>
/// <param name="File">The file, as the user named it.</param>
/// <param name="Number">Counted from 1; 0 stands for the file as a whole.</param>
/// <param name="Text">Without its line end.</param>
internal readonly record struct Line(string File, int Number, string Text)
{
    public bool IsBlank => string.IsNullOrWhiteSpace(Text);

    public static Line Whole(string file) => new(file, 0, "");

    public string Say(string message) => Number == 0 ? $"{File}: {message}" : Invariant($"{File}, line {Number}: {message}");

    public InputException Error(string message) => new(Say(Text.Contains('\uFFFD')
        ? $"{message} This line has a character that cannot be read. Save the file as UTF-8 (in Excel, 'CSV UTF-8')."
        : message));
}
