using System.CommandLine;

namespace Narp.Console;

/// <summary>The arguments and options that several commands take.</summary>
internal static class CommonOptions
{
    public static readonly Argument<string> Study = new("STUDY") { Description = "A study folder or a .pras file." };
    public static readonly Option<string?> Out = new("--out")
    {
        HelpName = "DIR",
        Description = "The results folder. By default, `results` in the study folder or beside the .pras file.",
    };

    public static readonly Option<bool> Quiet = new("--quiet") { Description = "Show no progress." };
    public static readonly Option<bool> Force = new("--force")
    {
        Description = "Replace the snapshot of an unfinished run in the results folder.",
    };

    public static readonly Option<string?> StudyElsewhere = new("--study")
    {
        HelpName = "STUDY",
        Description = "Where the study is, if it has moved away from its results.",
    };

    public static readonly Option<int?> Threads = Whole(
        "--threads",
        4096,
        "Threads to use; by default one for each core. It changes no result."
    );

    public static readonly Option<double?> CapacityStep = Positive(
        "--step",
        "MW",
        "The step on which convolution counts capacity."
    );

    private static readonly Option<int?> Years = Whole(
        "--years",
        SizeLimits.Years,
        "Simulate exactly this many years in all."
    );
    private static readonly Option<int?> MaxYears = Whole(
        "--max-years",
        SizeLimits.Years,
        "Simulate until convergence, but at most this many years (replaces FIN)."
    );

    private static readonly Option<double?> Tolerance = Positive(
        "--cvt",
        "X",
        "Converge when the standard error is below X times the mean (replaces CVT)."
    );

    private static readonly Option<int?> Seed = Whole(
        "--seed",
        int.MaxValue,
        "The seed of the random numbers (replaces SEED)."
    );
    private static readonly Option<Solver?> SolverName = Word<Solver>(
        "--solver",
        "`fortran` makes the Fortran's choice among equal optima."
    );

    private static readonly Option<Rules?> RulesName = Word<Rules>(
        "--rules",
        "By default the Fortran's, if it could read the study."
    );
    private static readonly Option<Method?> MethodName = Word<Method>(
        "--method",
        "By default sequential where durations are given, else hourly."
    );

    private static readonly Option<NetworkModel?> NetworkName = Word<NetworkModel>(
        "--network",
        "A DC load flow, or limits only."
    );
    private static readonly Option<YesOrNo?> Sharing = Word<YesOrNo>(
        "--loss-sharing",
        "Whether areas share a loss (replaces LS)."
    );

    private enum YesOrNo
    {
        Yes,
        No,
    }

    public static Option[] Length => [Years, MaxYears, Tolerance];

    public static Option[] Model => [Seed, SolverName, RulesName, MethodName, NetworkName, Sharing, CapacityStep];

    public static Option[] Machine => [Out, Threads, Quiet];

    public static Command Command(
        string name,
        string description,
        string example,
        Symbol[] symbols,
        Func<ParseResult, int> action
    )
    {
        var command = new Command(name, description);
        symbols.OfType<Argument>().ToList().ForEach(command.Add);
        symbols.OfType<Option>().ToList().ForEach(command.Add);
        command.SetAction(action);
        ExampleHelp.Examples[name] = example;
        return command;
    }

    public static Overrides Overrides(ParseResult parsed)
    {
        if (parsed.GetValue(Years) is not null && parsed.GetValue(MaxYears) is not null)
        {
            throw new StudyException(
                "--years fixes the count of years, and --max-years lets convergence decide. Give one of them."
            );
        }

        return new()
        {
            Seed = parsed.GetValue(Seed),
            Years = parsed.GetValue(Years),
            MaxYears = parsed.GetValue(MaxYears),
            Tolerance = parsed.GetValue(Tolerance),
            Solver = parsed.GetValue(SolverName),
            Rules = parsed.GetValue(RulesName),
            Method = parsed.GetValue(MethodName),
            Network = parsed.GetValue(NetworkName),
            CapacityStepMw = parsed.GetValue(CapacityStep),
            SharesLoss = parsed.GetValue(Sharing) is { } answer ? answer == YesOrNo.Yes : null,
        };
    }

    /// <summary>The options that ask for these overrides.</summary>
    public static IEnumerable<string> Words(Overrides set)
    {
        (Option Option, object? Value)[] given =
        [
            (Seed, set.Seed),
            (Years, set.Years),
            (MaxYears, set.Years is null ? set.MaxYears : null),
            (Tolerance, set.Tolerance),
            (SolverName, set.Solver),
            (CapacityStep, set.CapacityStepMw),
            (RulesName, set.Rules),
            (MethodName, set.Method),
            (NetworkName, set.Network),
            (Sharing, set.SharesLoss is bool shares ? (shares ? YesOrNo.Yes : YesOrNo.No) : null),
        ];
        return given
            .Where(option => option.Value is not null)
            .SelectMany(option => new[] { option.Option.Name, Invariant($"{option.Value}").ToLowerInvariant() });
    }

    /// <summary>Those of the options that were given, as they were typed.</summary>
    public static IEnumerable<string> Given(ParseResult parsed, params Option[] options) =>
        options.SelectMany(option =>
            parsed.GetResult(option) is { Implicit: false } result
                ? result.Tokens.Select(token => token.Value).Prepend(option.Name)
                : []
        );

    public static Execution Execution(ParseResult parsed) => new(parsed.GetValue(Threads), parsed.GetValue(Quiet));

    public static PreparedStudy ReadStudy(ParseResult parsed) => new(parsed.GetRequiredValue(Study), Overrides(parsed));

    public static ResultsFolder OpenFolder(ParseResult parsed, string fallback) =>
        new(
            parsed.GetValue(Out) is ""
                ? throw new StudyException("--out is empty. Name a folder.")
                : parsed.GetValue(Out) ?? fallback
        );

    public static Option<int?> Whole(string name, int highest, string description) =>
        Parsed<int>(name, "N", description, Invariant($"a whole number from 1 to {highest}"), text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= 1 && value <= highest
                ? value
                : null
        );

    public static Option<double?> Positive(string name, string helpName, string description) =>
        Real(name, helpName, description, "a number above 0, with a point for decimals", value =>
            value > 0 && double.IsFinite(value)
        );

    public static Option<double?> Real(
        string name,
        string helpName,
        string description,
        string expected,
        Func<double, bool> allows
    ) =>
        Parsed<double>(name, helpName, description, expected, text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && allows(value)
                ? value
                : null
        );

    public static Option<T?> Word<T>(string name, string description)
        where T : struct, Enum
    {
        string words = string.Join('|', Enum.GetNames<T>()).ToLowerInvariant();
        return Parsed<T>(name, words, description, $"one of {words}", text =>
            text.All(char.IsLetter) && Enum.TryParse(text, ignoreCase: true, out T value) ? value : null
        );
    }

    public static Option<T?> Parsed<T>(
        string name,
        string helpName,
        string description,
        string expected,
        Func<string, T?> parse
    )
        where T : struct =>
        new(name)
        {
            HelpName = helpName,
            Description = description,
            CustomParser = result =>
            {
                var value = parse(result.Tokens[0].Value);
                if (value is null)
                {
                    result.AddError($"{name} is '{result.Tokens[0].Value}'. Give {expected}.");
                }

                return value;
            },
        };
}
