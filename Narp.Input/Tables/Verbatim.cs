namespace Narp.Input.Tables;

/// <summary>One of narp's own words in a cell. Unlike a user's name, it is never put in quotes.</summary>
internal sealed record Verbatim(string Text)
{
    public static Verbatim Percentage(double share) =>
        new(((decimal)share * 100).ToString("0.############################", CultureInfo.InvariantCulture) + "%");
}
