namespace Narp.Core.Model.Checks;

/// <summary>Checks ties and what refers to them, and contracts.</summary>
internal static class NetworkChecks
{
    /// <summary>
    /// A tie state has four values. A problem refers to one of them by its index among the values of all the tie's
    /// states, in the order of the card.
    /// </summary>
    private const int ValuesPerState = 4;

    private const double SmallestAdmittance = 1e-6;
    private const double LargestAdmittance = 1e9;
    private const double HighestLimitMw = 1e18;

    /// <summary>Allows for probabilities written to four decimals, plus round-off.</summary>
    private const double ProbabilityTolerance = 0.0001 + 1e-12;

    private const double HighestFlowFactor = 100;

    private const int MaximumUnitsInRule = 4;
    private const double HighestDeratingFactor = 10;

    public static void Check(StudyChecker checker)
    {
        CheckTies(checker);
        CheckInterfaceLimits(checker);
        CheckFlowLimits(checker);
        CheckDeratingRules(checker);
        CheckContracts(checker);
    }

    private static void CheckEnds(StudyChecker checker, ItemCheck check, string from, string to)
    {
        check.Known(from, nameof(Tie.From), checker.AreaNames, "area");
        check.Known(to, nameof(Tie.To), checker.AreaNames, "area");
        check.That(from != to, nameof(Tie.To), $"it runs from area '{from}' to itself. Name two different areas.");
    }

    private static void CheckTies(StudyChecker checker)
    {
        HashSet<int> numbers = [];
        HashSet<string> names = [];
        foreach (var (index, tie) in checker.Study.Ties.Index())
        {
            var check = checker.Item(nameof(Study.Ties), index, $"tie {tie.Label}");
            check.That(
                numbers.Add(tie.Number),
                nameof(tie.Number),
                $"the line number is used twice. Give each tie its own."
            );
            if (tie.Name is not null)
            {
                check.Unique(tie.Name, nameof(tie.Name), names);
            }

            CheckEnds(checker, check, tie.From, tie.To);
            CheckStates(check, tie.States);
            check.Range(tie.ForwardLimitMw, nameof(tie.ForwardLimitMw), 0, double.MaxValue);
            check.Range(tie.ReverseLimitMw, nameof(tie.ReverseLimitMw), 0, double.MaxValue);
            check.Durations(tie.Durations);
            check.That(
                tie.Durations?.FailuresPerHour is null || tie.States.Length == 2,
                nameof(Durations.FailuresPerHour),
                $"a failure rate needs a tie with two states. Give only the time to repair."
            );
        }
    }

    private static void CheckStates(ItemCheck check, ImmutableArray<TieState> states)
    {
        const string Field = nameof(Tie.States);
        foreach (var (index, state) in states.Index())
        {
            CheckState(check, index, state);
        }

        double total = states.Sum(state => state.Probability);
        check.That(
            states.Length <= SizeLimits.TieStates,
            Field,
            $"it has {states.Length} states. Give at most {SizeLimits.TieStates}."
        );
        check.That(
            Math.Abs(total - 1) <= ProbabilityTolerance,
            Field,
            $"its states' probabilities add up to {total:G8}. Make them add up to 1."
        );
    }

    private static void CheckState(ItemCheck check, int index, TieState state)
    {
        string Field(int place) => $"{nameof(Tie.States)}[{(ValuesPerState * index) + place}]";

        check.That(
            state.Admittance is (>= -LargestAdmittance and <= -SmallestAdmittance) or 0,
            Field(0),
            $"state {index + 1} has admittance {state.Admittance}. Give a negative one, or 0 for an open tie."
        );
        check.Range(state.ForwardMw, Field(1), 0, HighestLimitMw);
        check.Range(state.ReverseMw, Field(2), 0, HighestLimitMw);
        check.Range(state.Probability, Field(3), 0, 1);
    }

    private static void CheckInterfaceLimits(StudyChecker checker)
    {
        var tied = TiedPairs(checker.Study);
        HashSet<(string, string)> taken = [];
        foreach (var (index, limit) in checker.Study.InterfaceLimits.Index())
        {
            string label = $"interface from '{limit.From}' to '{limit.To}'";
            var check = checker.Item(nameof(Study.InterfaceLimits), index, label);
            var areas = Pair(limit.From, limit.To);
            CheckEnds(checker, check, limit.From, limit.To);
            check.That(
                tied.Contains(areas),
                nameof(limit.To),
                $"no tie joins these areas. Add one or remove the limit."
            );
            check.That(taken.Add(areas), nameof(limit.From), $"these areas have two interfaces. Keep one.");
            check.Range(limit.ForwardMw, nameof(limit.ForwardMw), 0, double.MaxValue);
            check.Range(limit.ReverseMw, nameof(limit.ReverseMw), 0, double.MaxValue);
        }
    }

    private static void CheckFlowLimits(StudyChecker checker)
    {
        var tied = TiedPairs(checker.Study);
        HashSet<(string, (string, string))> taken = [];
        Dictionary<string, Series> limitsMw = [];
        foreach (var (index, term) in checker.Study.FlowLimits.Index())
        {
            var check = checker.Item(nameof(Study.FlowLimits), index, $"flow limit '{term.Name}'");
            var areas = Pair(term.From, term.To);
            bool areKnown = checker.AreaNames.Contains(term.From) && checker.AreaNames.Contains(term.To);
            check.Named(term.Name, nameof(term.Name));
            CheckEnds(checker, check, term.From, term.To);
            check.That(
                !areKnown || tied.Contains(areas),
                nameof(term.To),
                $"no tie joins these areas. Add one or remove the row."
            );
            check.That(taken.Add((term.Name, areas)), nameof(term.From), $"it has two rows for these areas. Keep one.");
            check.Amount(term.Mw, nameof(term.Mw));
            check.Range(term.Factor, nameof(term.Factor), -HighestFlowFactor, HighestFlowFactor);
            check.That(
                limitsMw.TryAdd(term.Name, term.Mw) || limitsMw[term.Name].Values.SequenceEqual(term.Mw.Values),
                nameof(term.Mw),
                $"its rows have different MW. Give the limit of the whole group in each, or only in the first."
            );
        }
    }

    private static void CheckDeratingRules(StudyChecker checker)
    {
        HashSet<int> numbers = [.. checker.Study.Ties.Select(tie => tie.Number)];
        HashSet<string> units = [.. checker.Study.Units.Select(unit => unit.Name)];
        foreach (var (index, rule) in checker.Study.DeratingRules.Index())
        {
            string label = Invariant($"derating rule for line {rule.TieNumber}");
            var check = checker.Item(nameof(Study.DeratingRules), index, label);
            check.That(
                numbers.Contains(rule.TieNumber),
                nameof(rule.TieNumber),
                $"there is no tie with this line number. Correct it."
            );
            check.That(
                rule.Units.Length is > 0 and <= MaximumUnitsInRule,
                $"{nameof(rule.Units)}[0]",
                $"it names {rule.Units.Length} units. Name 1 to {MaximumUnitsInRule}."
            );
            foreach (var (place, unit) in rule.Units.Index())
            {
                check.Known(unit, $"{nameof(rule.Units)}[{place}]", units, "unit");
            }

            check.Range(rule.ForwardFactor, nameof(rule.ForwardFactor), 0, HighestDeratingFactor);
            check.Range(rule.BackwardFactor, nameof(rule.BackwardFactor), 0, HighestDeratingFactor);
        }
    }

    private static void CheckContracts(StudyChecker checker)
    {
        foreach (var (index, contract) in checker.Study.Contracts.Index())
        {
            string label = $"contract from '{contract.From}' to '{contract.To}'";
            var check = checker.Item(nameof(Study.Contracts), index, label);
            CheckEnds(checker, check, contract.From, contract.To);
            check.Range(contract.FirstDay, nameof(contract.FirstDay), 1, CalendarYear.Days);
            check.NotBefore(contract.LastDay, nameof(contract.LastDay), contract.FirstDay, CalendarYear.Days);
            check.Range(contract.Mw, nameof(contract.Mw), 0, SizeLimits.Mw);
        }
    }

    private static HashSet<(string, string)> TiedPairs(Study study) =>
        [.. study.Ties.Select(tie => Pair(tie.From, tie.To))];

    /// <summary>A key for two areas that is the same in either direction.</summary>
    private static (string, string) Pair(string from, string to) =>
        string.CompareOrdinal(from, to) < 0 ? (from, to) : (to, from);
}
