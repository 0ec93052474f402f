namespace Narp.Input.Pras;

internal sealed record AllowedValues(double Lowest, double Highest, bool AreWhole, string Description)
{
    /// <summary>Just above the largest signed integer of 64 bits.</summary>
    private const double LargestWhole = 1e19;

    public static readonly AllowedValues Amount = new(0, LargestWhole, true, "a whole number of 0 or more");
    public static readonly AllowedValues Periods = new(1, LargestWhole, true, "a whole number of 1 or more");
    public static readonly AllowedValues Fraction = new(0, 1, false, "from 0 to 1");
    public static readonly AllowedValues Interest = new(-1, 1, false, "from -1 to 1");

    /// <summary>The index of the first value that is not allowed, or -1. NaN is never allowed.</summary>
    public int FirstOutside(ReadOnlySpan<double> values)
    {
        for (int index = 0; index < values.Length; index++)
        {
            double value = values[index];
            bool isInRange = value >= Lowest && value <= Highest;
            if (!isInRange || (AreWhole && value != Math.Floor(value)))
            {
                return index;
            }
        }

        return -1;
    }
}
