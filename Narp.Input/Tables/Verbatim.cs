namespace Narp.Input.Tables;

/// <summary>
/// A cell's text of narp's own, which is written without the quotation marks that a user's name may need.
/// </summary>
internal sealed record Verbatim(string Text)
{
    public static Verbatim Percentage(double share) =>
        new(((decimal)share * 100).ToString("0.############################", CultureInfo.InvariantCulture) + "%");
}
