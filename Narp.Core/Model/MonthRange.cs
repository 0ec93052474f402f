namespace Narp.Core;

/// <summary>Months from 1 to 12, both ends included. It wraps past December if Last is less than First.</summary>
public readonly record struct MonthRange(int First, int Last)
{
    public static MonthRange All { get; } = new(1, 12);

    internal string InWords => First == Last ? NameOf(First) : $"{NameOf(First)} to {NameOf(Last)}";

    public bool Contains(int month) =>
        First <= Last ? month >= First && month <= Last : month >= First || month <= Last;

    private static string NameOf(int month) => CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(month);
}
