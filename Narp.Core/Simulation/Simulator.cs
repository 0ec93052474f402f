namespace Narp.Core;

/// <summary>How to carry out a run. None of it changes an index.</summary>
public sealed record RunOptions
{
    /// <summary>Null for one on each core.</summary>
    public int? Threads { get; init; }

    public IReadOnlyList<ICollector> Collectors { get; init; } = [];

    public CancellationToken Cancellation { get; init; }
}

/// <summary>The library's entry point.</summary>
public static class Simulator
{
    /// <summary>Finds a study's adequacy indices by the method in its settings.</summary>
    /// <exception cref="StudyException">The study is not valid.</exception>
    public static Results Run(Study study, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        options ??= new RunOptions();
        var plan = new Plan(study);
        if (plan.Method == Method.Convolution)
        {
            if (options.Collectors.Count == 0)
            {
                return new ExactRun(plan, options).Results;
            }

            throw new StudyException("Convolution has no years to collect. Use another method.");
        }

        var tally = new Tally(plan, 1);
        Extend(tally, StopRule.Of(plan.Settings), options);
        options.Cancellation.ThrowIfCancellationRequested();
        return ResultsBuilder.Build(tally);
    }

    /// <summary>Adds years to a tally until the rule says stop or the run is cancelled.</summary>
    internal static void Extend(Tally tally, StopRule rule, RunOptions options, Action<YearOutcome>? afterYear = null)
    {
        if (rule.IsMet(tally))
        {
            return;
        }

        new YearRunner(tally.Plan, options).Run(tally.LastYear + 1, rule.LastYear, outcome =>
        {
            tally.Add(outcome);
            outcome.Collectors.ForEach(collector => collector.Complete());
            afterYear?.Invoke(outcome);
            return !rule.IsMet(tally);
        });
    }
}
