namespace Narp.Console;

/// <summary>What a report says of how its figures were made. It holds no time and no full path, so that equal runs give equal files.</summary>
internal sealed record RunFacts(Plan Plan, string Name, string Command, Problem[] Warnings)
{
    public double HorizonHours => Plan.Calendar.Horizon.Hours;

    public bool CoversAYear => Plan.Calendar.Horizon.IsOneYear;

    public static RunFacts Of(
        PreparedStudy study,
        Plan plan,
        IEnumerable<string> words,
        IEnumerable<Problem> warnings
    ) =>
        new(
            plan,
            study.Name,
            string.Join(' ', words.Prepend("narp").Select(Shell.QuoteForUser)),
            [.. study.Warnings(warnings).Select(warning => warning with { File = Path.GetFileName(warning.File) })]
        );

    /// <summary>Overrides that spell out all that a run settled, however it came to its length.</summary>
    public static Overrides Settled(Plan plan, Overrides given, int years) =>
        given with
        {
            Seed = plan.Method == Method.Convolution ? null : plan.Settings.Seed,
            Years = plan.Method == Method.Convolution ? null : years,
            MaxYears = null,
            Tolerance =
                plan.Settings.Convergence.Tolerance == new ConvergenceTest().Tolerance
                    ? null
                    : plan.Settings.Convergence.Tolerance,
            Rules = plan.Rules,
            Method = plan.Method,
            Network = plan.Settings.Network,
            Solver = plan.Settings.Solver,
        };

    public static string Counts(Study study) =>
        Invariant($"areas: {study.Areas.Length}, units: {study.Units.Length}, ties: {study.Ties.Length}, ")
        + Invariant($"stores: {study.Stores.Length}, demand response: {study.DemandResponses.Length}");

    public (string Name, string Value)[] Assumptions()
    {
        var settings = Plan.Settings;
        var exact = Plan.Method == Method.Convolution;
        string network =
            settings.Network == NetworkModel.Dc ? $"DC load flow, solver {Json.Word(settings.Solver)}" : "transport";
        string peaks = settings.DailyPeaksOnly ? ", daily peaks only" : "";
        return
        [
            ("System", Counts(Plan.Study)),
            (
                "Horizon",
                Invariant(
                    $"{HorizonHours:#,0.##} hours in steps of {Plan.Study.Timeline.Step.TotalMinutes:0.##} minutes{peaks}"
                )
            ),
            (
                "Load",
                Invariant($"weather years: {Plan.Calendar.Weathers.Length}, forecast levels: {Plan.Loads.LevelCount}")
            ),
            ("Rules and method", $"{Plan.Rules} rules, {Json.Word(Plan.Method)} method"),
            ("Network", exact ? "left out" : $"{network}, {(settings.SharesLoss ? "with" : "no")} loss sharing"),
            ("Seed", exact ? "none needed" : Invariant($"{settings.Seed}")),
            ("Version", $"narp {RunLog.Version}"),
        ];
    }

    public void WriteTo(Json json) =>
        json.Add("version", RunLog.Version)
            .Add("seed", Plan.Settings.Seed)
            .Add("rules", Json.Word(Plan.Rules))
            .Add("method", Json.Word(Plan.Method))
            .Add("network", Json.Word(Plan.Settings.Network))
            .Add("solver", Json.Word(Plan.Settings.Solver))
            .Add("lossSharing", Plan.Settings.SharesLoss)
            .Add("horizonHours", HorizonHours)
            .Add("stepHours", Plan.Calendar.StepHours)
            .Add("warnings", Array.ConvertAll(Warnings, warning => warning.ToString()));
}
