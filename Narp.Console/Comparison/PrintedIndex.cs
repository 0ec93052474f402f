namespace Narp.Console.Comparison;

/// <summary>A printed index with its standard error.</summary>
/// <param name="Rounding">Half a unit of the last printed digit.</param>
internal sealed record PrintedIndex(string Text, double Mean, double StandardError, double Rounding)
{
    /// <summary>Reads an index, and after it its error in percent. Null if either is printed as asterisks.</summary>
    public static PrintedIndex? Read(ReportLine line, int word)
    {
        if (line.Values[word] is not double mean || line.Values[word + 1] is not double percent)
        {
            return null;
        }

        // A mean or an error may print as 0, as EUE's error does in a long run. Use the most that rounds to 0.
        double rounding = HalfDigit(line.Words[word]);
        double size = Math.Max(mean, percent > 0 ? rounding : 0);
        double errorPercent = Math.Max(percent, HalfDigit(line.Words[word + 1]));
        return new PrintedIndex(line.Words[word], mean, size * errorPercent / 100, rounding);
    }

    private static double HalfDigit(string word)
    {
        int point = word.IndexOf('.', StringComparison.Ordinal);
        int decimals = point < 0 ? 0 : word.Length - point - 1;
        return 0.5 * Math.Pow(10, -decimals);
    }
}
