using Narp.Core.Model;

namespace Narp.Core.Checks;

/// <summary>Checks ties and what refers to them, and contracts.</summary>
internal static class NetworkChecks
{
    public static void Check(StudyChecker checker)
    {
        CheckTies(checker);
        CheckInterfaceLimits(checker);
        CheckDeratingRules(checker);
        foreach (var (index, contract) in checker.Study.Contracts.Index())
        {
            var check = checker.Item(
                nameof(Study.Contracts),
                index,
                $"contract from '{contract.From}' to '{contract.To}'"
            );
            CheckEnds(checker, check, contract.From, contract.To);
            check.Range(contract.FirstDay, nameof(contract.FirstDay), 1, 365);
            check.Range(
                contract.LastDay,
                nameof(contract.LastDay),
                contract.FirstDay is >= 1 and <= 365 ? contract.FirstDay : 1,
                365
            );
            check.Range(contract.Mw, nameof(contract.Mw), 0, SizeLimits.Mw);
        }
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
            check.That(
                state.Admittance is (>= -1e9 and <= -1e-6) or 0,
                $"{Field}[{4 * index}]",
                $"state {index + 1} has admittance {state.Admittance}. Give a negative one, or 0 for an open tie."
            );
            check.Range(state.ForwardMw, $"{Field}[{(4 * index) + 1}]", 0, 1e18);
            check.Range(state.ReverseMw, $"{Field}[{(4 * index) + 2}]", 0, 1e18);
            check.Range(state.Probability, $"{Field}[{(4 * index) + 3}]", 0, 1);
        }

        double total = states.Sum(state => state.Probability);
        check.That(
            states.Length <= SizeLimits.TieStates,
            Field,
            $"it has {states.Length} states. Give at most {SizeLimits.TieStates}."
        );
        check.That(
            Math.Abs(total - 1) <= 0.0001 + 1e-12,
            Field,
            $"its states' probabilities add up to {total:G8}. Make them add up to 1."
        );
    }

    private static void CheckInterfaceLimits(StudyChecker checker)
    {
        HashSet<(string, string)> tied = [.. checker.Study.Ties.Select(tie => Pair(tie.From, tie.To))];
        HashSet<(string, string)> taken = [];
        foreach (var (index, limit) in checker.Study.InterfaceLimits.Index())
        {
            var check = checker.Item(
                nameof(Study.InterfaceLimits),
                index,
                $"interface from '{limit.From}' to '{limit.To}'"
            );
            CheckEnds(checker, check, limit.From, limit.To);
            check.That(
                tied.Contains(Pair(limit.From, limit.To)),
                nameof(limit.To),
                $"no tie joins these areas. Add one or remove the limit."
            );
            check.That(
                taken.Add(Pair(limit.From, limit.To)),
                nameof(limit.From),
                $"these areas have two interfaces. Keep one."
            );
            check.Range(limit.ForwardMw, nameof(limit.ForwardMw), 0, double.MaxValue);
            check.Range(limit.ReverseMw, nameof(limit.ReverseMw), 0, double.MaxValue);
        }
    }

    private static void CheckDeratingRules(StudyChecker checker)
    {
        HashSet<int> numbers = [.. checker.Study.Ties.Select(tie => tie.Number)];
        HashSet<string> units = [.. checker.Study.Units.Select(unit => unit.Name)];
        foreach (var (index, rule) in checker.Study.DeratingRules.Index())
        {
            var check = checker.Item(
                nameof(Study.DeratingRules),
                index,
                Invariant($"derating rule for line {rule.TieNumber}")
            );
            check.That(
                numbers.Contains(rule.TieNumber),
                nameof(rule.TieNumber),
                $"there is no tie with this line number. Correct it."
            );
            check.That(
                rule.Units.Length is > 0 and <= 4,
                $"{nameof(rule.Units)}[0]",
                $"it names {rule.Units.Length} units. Name 1 to 4."
            );
            foreach (var (place, unit) in rule.Units.Index())
            {
                check.Known(unit, $"{nameof(rule.Units)}[{place}]", units, "unit");
            }

            check.Range(rule.ForwardFactor, nameof(rule.ForwardFactor), 0, 10);
            check.Range(rule.BackwardFactor, nameof(rule.BackwardFactor), 0, 10);
        }
    }

    private static (string, string) Pair(string from, string to) =>
        string.CompareOrdinal(from, to) < 0 ? (from, to) : (to, from);
}
