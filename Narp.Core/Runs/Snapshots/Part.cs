namespace Narp.Core;

/// <summary>One of several equal shares of a run's years, counted from 1.</summary>
public sealed record Part
{
    internal Part(int number, int count, int totalYears)
    {
        Number = number;
        Count = count;
        TotalYears = totalYears;
    }

    public int Number { get; }

    /// <summary>How many parts the run has.</summary>
    public int Count { get; }

    /// <summary>The years of all parts together.</summary>
    public int TotalYears { get; }

    public int FirstYear => (int)((long)(Number - 1) * TotalYears / Count) + 1;

    public int LastYear => (int)((long)Number * TotalYears / Count);

    internal bool IsValid => Number >= 1 && Number <= Count && Count <= TotalYears;

    /// <summary>One of <paramref name="count"/> equal parts of the most years that the study's run may take.</summary>
    /// <exception cref="StudyException">The method is convolution, or there are more parts than years.</exception>
    public static Part Of(CheckedStudy study, int number, int count)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentOutOfRangeException.ThrowIfLessThan(number, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(number, count);
        if (study.Method == Method.Convolution)
        {
            throw new StudyException("Convolution has no years to divide into parts. Run it whole.");
        }

        int years = study.Settings.Years ?? study.Settings.MaxYears;
        if (count > years)
        {
            throw new StudyException(
                Invariant($"{years} years cannot be divided into {count} parts. Give fewer parts or more years.")
            );
        }

        return new Part(number, count, years);
    }

    public override string ToString() => Invariant($"{Number}/{Count}");
}
