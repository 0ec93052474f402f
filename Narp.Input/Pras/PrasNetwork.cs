using Narp.Core.Model;
using PureHDF;

namespace Narp.Input.Pras;

/// <summary>Reads and writes ties as PRAS's lines, and interface limits as its interfaces.</summary>
internal static class PrasNetwork
{
    private const string Lines = "lines";
    private const string Interfaces = "interfaces";
    private const string Forward = "forwardcapacity";
    private const string Backward = "backwardcapacity";

    public static Study Read(PrasSource source, Study study)
    {
        var interfaceGroup = new PrasGroup(source, Interfaces, SizeLimits.Ties, "region_from", "region_to");
        var lineGroup = new PrasGroup(source, Lines, SizeLimits.Ties, "name", "category", "region_from", "region_to");
        var interfaces = Array.ConvertAll(interfaceGroup.Rows, row => new PrasInterface(row[0], row[1]));
        var lines = Array.ConvertAll(lineGroup.Rows, row => new PrasLine(row[0], row[1], row[2], row[3]));

        var declared = BothWays(interfaces);
        if (lines.FirstOrDefault(line => !declared.Contains(EndsOf(line))) is { } stray)
        {
            throw source.File.Refusal(
                $"{Lines}/{PrasFormat.Core}",
                $"line '{stray.Name}' joins '{stray.RegionFrom}' and '{stray.RegionTo}',",
                $"which have no interface. Add one."
            );
        }

        return study with
        {
            Ties = [.. ReadTies(lineGroup, lines)],
            InterfaceLimits = [.. ReadLimits(interfaceGroup, interfaces, lines)],
        };
    }

    public static void Write(PrasTarget target)
    {
        if (target.Study.Ties.IsEmpty)
        {
            return;
        }

        WriteLines(target, [.. target.Study.Ties]);
        WriteInterfaces(target);
    }

    private static PrasInterface EndsOf(PrasLine line) => new(line.RegionFrom, line.RegionTo);

    private static HashSet<PrasInterface> BothWays(IEnumerable<PrasInterface> pairs) =>
        [.. pairs, .. pairs.Select(pair => new PrasInterface(pair.RegionTo, pair.RegionFrom))];

    private static IEnumerable<Tie> ReadTies(PrasGroup group, PrasLine[] lines)
    {
        var forwardMw = group.Power(Forward);
        var reverseMw = group.Power(Backward);
        var durations = group.Durations();
        foreach (var (index, line) in lines.Index())
        {
            double outageRate = PrasGroup.OutageRate(durations[index]);
            var up = new TieState(0, forwardMw[index].Max, reverseMw[index].Max, 1 - outageRate);
            var down = new TieState(0, 0, 0, outageRate);
            yield return new Tie(index + 1, line.RegionFrom, line.RegionTo, [up, down])
            {
                Name = line.Name,
                Category = line.Category,
                Durations = durations[index],
                ForwardLimitMw = forwardMw[index].Varies ? forwardMw[index] : null,
                ReverseLimitMw = reverseMw[index].Varies ? reverseMw[index] : null,
            };
        }
    }

    private static IEnumerable<InterfaceLimit> ReadLimits(PrasGroup group, PrasInterface[] interfaces, PrasLine[] lines)
    {
        var forwardMw = group.Power(Forward);
        var reverseMw = group.Power(Backward);
        var joined = BothWays(lines.Select(EndsOf));
        foreach (var (index, ends) in interfaces.Index())
        {
            // An interface without lines is dropped. One from a region to itself is kept, so that checks refuse it.
            if (joined.Contains(ends) || ends.RegionFrom == ends.RegionTo)
            {
                yield return new InterfaceLimit(ends.RegionFrom, ends.RegionTo, forwardMw[index], reverseMw[index]);
            }
        }
    }

    private static void WriteLines(PrasTarget target, Tie[] ties)
    {
        var group = new H5Group
        {
            [PrasFormat.Core] = ties.Zip(LineNames(ties), LineOf).ToArray(),
            [Forward] = target.Tables.Power(ties, tie => Capped(BestState(tie).ForwardMw, tie.ForwardLimitMw)),
            [Backward] = target.Tables.Power(ties, tie => Capped(BestState(tie).ReverseMw, tie.ReverseLimitMw)),
        };
        target.AddOutages(group, [.. ties.Select((tie, index) => OutagesOf(tie, index, target))]);
        target.File[Lines] = group;
    }

    private static PrasLine LineOf(Tie tie, string name) =>
        new(PrasFormat.CheckedName(name), PrasFormat.CheckedName(tie.Category), tie.From, tie.To);

    /// <summary>PRAS needs unique line names. An unnamed tie uses its number, with a prefix if that is taken.</summary>
    private static IEnumerable<string> LineNames(Tie[] ties)
    {
        var taken = ties.Select(tie => tie.Name).OfType<string>().ToHashSet();
        foreach (var tie in ties)
        {
            string name = tie.Label;
            while (tie.Name is null && !taken.Add(name))
            {
                name = $"tie {name}";
            }

            yield return name;
        }
    }

    private static Series Capped(double stateMw, Series? limitMw) =>
        limitMw?.Select(mw => Math.Min(mw, stateMw)) ?? stateMw;

    private static double BothWaysMw(TieState state) => state.ForwardMw + state.ReverseMw;

    /// <summary>PRAS's up state: the largest in capacity of the first state and all that can occur.</summary>
    private static TieState BestState(Tie tie) =>
        tie.States.Where(state => state.Probability > 0 || state == tie.States[0]).MaxBy(BothWaysMw);

    private static PrasOutages OutagesOf(Tie tie, int index, PrasTarget target)
    {
        // Kept above 0, so that the shares of a tie without capacity are 0 and not 0/0.
        double bestMw = Math.Max(double.Epsilon, BothWaysMw(BestState(tie)));
        double[] keptShares = [.. tie.States.Select(state => Math.Min(1, BothWaysMw(state) / bestMw))];
        return PrasOutages.Equivalent(target.ChainOfTie(index), keptShares, tie.Durations, target.StepHours);
    }

    private static void WriteInterfaces(PrasTarget target)
    {
        var areas = target.Study.Areas;
        var corridors = target.Plan.Network.Grid.Corridors;
        InterfaceLimit[] limits =
        [
            .. corridors.Select(ends => LimitOf(areas[ends.From].Name, areas[ends.To].Name, target)),
        ];
        target.File[Interfaces] = new H5Group
        {
            [PrasFormat.Core] = Array.ConvertAll(limits, limit => new PrasInterface(limit.From, limit.To)),
            [Forward] = target.Tables.Power(limits, limit => limit.ForwardMw),
            [Backward] = target.Tables.Power(limits, limit => limit.ReverseMw),
        };
    }

    /// <summary>PRAS needs an interface wherever there is a line, even where the study sets no limit.</summary>
    private static InterfaceLimit LimitOf(string from, string to, PrasTarget target)
    {
        var given = target.Study.InterfaceLimits.FirstOrDefault(limit =>
            (limit.From == from && limit.To == to) || (limit.From == to && limit.To == from)
        );
        return given ?? new InterfaceLimit(from, to, target.Tables.UnlimitedMw, target.Tables.UnlimitedMw);
    }
}
