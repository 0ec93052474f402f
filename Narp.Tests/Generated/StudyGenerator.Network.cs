namespace Narp.Tests.Generated;

// Ties, their limits and contracts.
internal sealed partial class StudyGenerator
{
    private static string Pair(string from, string to) => string.CompareOrdinal(from, to) < 0 ? from + to : to + from;

    private Tie[] DrawTies()
    {
        var tree = Enumerable
            .Range(1, areas.Length - 1)
            .Where(_ => Coin(0.93))
            .Select(area => (From: random.Next(area), To: area));
        var loops = Enumerable
            .Range(0, random.Next(areas.Length + 1))
            .Select(_ => (From: random.Next(areas.Length), To: random.Next(areas.Length)));
        bool hasCaps = !isFortran && Coin(0.4);
        var pairs = tree.Concat(loops).Where(pair => pair.From != pair.To);
        return [.. pairs.Select((pair, index) => DrawTie(index + 1, pair.From, pair.To, hasCaps))];
    }

    private Tie DrawTie(int number, int from, int to, bool hasCaps)
    {
        double sizeMw = sizesMw[Pick([from, to])];
        double admittance = isWide ? -Math.Pow(10, (6 * random.NextDouble()) - 1) : -10 * random.Next(1, 20);
        var whole = new TieState(admittance, sizeMw * Share(1, 12), Coin(0.05) ? 0 : sizeMw * Share(1, 12), 1);
        TieState[] states = DrawStates(whole);
        return new Tie(number, areas[from], areas[to], [.. states])
        {
            Durations = DrawDurations(mayHaveFailureRate: states.Length == 2),
            ForwardLimitMw = hasCaps && Coin(0.5) ? Amount(sizeMw, 0, 10) : null,
            ReverseLimitMw = hasCaps && Coin(0.5) ? Amount(sizeMw, 0, 10) : null,
        };
    }

    private TieState[] DrawStates(TieState whole)
    {
        if (!hasChance || Coin(0.4))
        {
            return [whole];
        }

        var half = new TieState(Math.Min(-0.1, whole.Admittance / 2), whole.ForwardMw / 2, whole.ReverseMw / 2, 0.1);
        var down = new TieState(0, 0, 0, 0.1);
        TieState[] twoStates = [whole with { Probability = 0.9 }, down];
        TieState[] threeStates = [whole with { Probability = 0.8 }, half, down];
        return Pick([twoStates, threeStates]);
    }

    private DeratingRule DrawRule(Tie tie, Unit[] units) =>
        new(
            tie.Number,
            [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => Pick(units).Name).Distinct()],
            Share(0, 20),
            Share(0, 20)
        );

    private InterfaceLimit DrawInterface(Tie tie) =>
        new(tie.To, tie.From, Amount(SizeOf(tie.To), 0, 10), Amount(SizeOf(tie.To), 0, 10));

    private Contract DrawContract()
    {
        int from = random.Next(areas.Length);
        int to = (from + random.Next(1, areas.Length)) % areas.Length;
        return new Contract(
            areas[from],
            areas[to],
            Pick([1, 1, 100]),
            Pick([200, 365, 365]),
            sizesMw[Pick([from, to])] * Share(1, 8)
        );
    }
}
