namespace Narp.Console.Reports.Fortran;

/// <summary>
/// The Fortran's edit descriptors. A number too wide for its column widens it, where the Fortran prints asterisks.
/// </summary>
internal static class FortranFormat
{
    /// <summary>Fw.d: an exact half rounds to even, and the point is always printed.</summary>
    public static string Fixed(double value, int width, int decimals)
    {
        double scale = Math.Pow(10, decimals);
        double rounded = Math.Round(value * scale, MidpointRounding.ToEven) / scale;
        string text = rounded.ToString($"F{decimals}", CultureInfo.InvariantCulture) + (decimals == 0 ? "." : "");
        return Column(text, width);
    }

    /// <summary>Iw.</summary>
    public static string Whole(long value, int width) => Column(value.ToString(CultureInfo.InvariantCulture), width);

    /// <summary>Iw, where a number that fills its column touches what stands before it.</summary>
    public static string Tight(long value, int width) => value.ToString(CultureInfo.InvariantCulture).PadLeft(width);

    /// <summary>F6.4 of a probability, which has no room for the leading zero.</summary>
    public static string Probability(double value, int width) =>
        Fixed(value, 0, 4).Trim().TrimStart('0').PadLeft(width);

    /// <summary>Aw, except that a longer name is kept whole.</summary>
    public static string Name(string name, int width) => (name + " ").PadRight(width);

    /// <summary>nX.</summary>
    public static string Blanks(int count) => new(' ', count);

    public static void WriteBlankLines(this TextWriter writer, int count) => writer.Write(new string('\n', count));

    public static void WriteRow(this TextWriter writer, params ReadOnlySpan<string?> columns) =>
        writer.WriteLine(string.Concat(columns));

    // Figures never touch, so that scripts that split on blanks keep working.
    private static string Column(string text, int width) => text.Length >= width ? " " + text : text.PadLeft(width);
}
