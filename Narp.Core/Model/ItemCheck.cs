namespace Narp.Core.Model;

/// <summary>Checks the fields of one item of a study, and collects what is wrong.</summary>
internal sealed class ItemCheck(List<Problem> problems, Subject subject, string label, int stepCount)
{
    private const double HighestRatePerHour = 1e6;

    public void That(bool holds, string field, FormattableString message)
    {
        if (!holds)
        {
            Fail(field, message);
        }
    }

    public void Range(double value, string field, double lowest, double highest)
    {
        if (!IsWithin(value, lowest, highest))
        {
            Fail(field, $"{value} is out of range. Give a value from {lowest} to {highest}.");
        }
    }

    public void Range(Series? series, string field, double lowest, double highest)
    {
        if (series is null)
        {
            return;
        }

        if (series.Count > 0 && series.Count != stepCount)
        {
            Fail(
                field,
                $"it has {series.Count} values, but the study has {stepCount} steps. Give one value for each step."
            );
        }
        else if (!series.Varies)
        {
            Range(series.Min, field, lowest, highest);
        }
        else if (!IsWithin(series.Min, lowest, highest) || !IsWithin(series.Max, lowest, highest))
        {
            int step = Enumerable.Range(0, stepCount).First(step => !IsWithin(series[step], lowest, highest));
            Fail(field, $"{series[step]} in step {step + 1} is out of range. Give values from {lowest} to {highest}.");
            problems[^1] = problems[^1] with { Value = (series, step) };
        }
    }

    /// <summary>Checks that a day or week is in range, and not before an earlier one that is itself in range.</summary>
    public void NotBefore(int value, string field, int earlier, int highest) =>
        Range(value, field, IsWithin(earlier, 1, highest) ? earlier : 1, highest);

    public void Amount(Series? series, string field) => Range(series, field, 0, SizeLimits.Mw);

    public void Share(Series series, string field) => Range(series, field, 0, 1);

    public void Known(string name, string field, HashSet<string> names, string kind) =>
        That(names.Contains(name), field, $"there is no {kind} named '{name}'. Correct the name or add the {kind}.");

    public void Named(string name, string field) => That(name.Length > 0, field, $"the name is empty. Give it one.");

    public void Unique(string name, string field, HashSet<string> taken)
    {
        Named(name, field);
        That(name.Length == 0 || taken.Add(name), field, $"the name is used twice. Give each one a name of its own.");
    }

    public void Durations(Durations? durations)
    {
        Range(durations?.RepairsPerHour, nameof(durations.RepairsPerHour), 0, HighestRatePerHour);
        Range(durations?.FailuresPerHour, nameof(durations.FailuresPerHour), 0, HighestRatePerHour);
    }

    public void Fail(string field, FormattableString message) =>
        problems.Add(new Problem($"{label}: {Invariant(message)}") { Subject = subject with { Field = field } });

    // False for NaN.
    private static bool IsWithin(double value, double lowest, double highest) => value >= lowest && value <= highest;
}
