namespace Narp.Core.Model.Planning;

/// <summary>Numbers everything that can fail: the units, then the ties, then the <see cref="Fleet"/>.</summary>
internal sealed class DeviceTable
{
    private readonly Study study;

    public DeviceTable(Study study)
    {
        this.study = study;
        var areas = study.AreaIndexes();
        int[] units = [.. Enumerable.Range(0, study.Units.Length)];
        AreaOfUnit = [.. study.Units.Select(unit => areas[unit.Area])];
        var byArea = units.ToLookup(unit => AreaOfUnit[unit]);
        UnitsOfArea = [.. Enumerable.Range(0, areas.Count).Select(area => byArea[area].ToArray())];
        JointlyOwnedUnits = [.. units.Where(unit => study.Units[unit].IsJointlyOwned)];
        LimitedUnits = [.. units.Where(unit => study.Units[unit].IsEnergyLimited)];
        Fleet = [.. study.Fleet];
        UnitCount = units.Length;
        TieCount = study.Ties.Length;
    }

    /// <summary>A unit's number is its index in the study.</summary>
    public int UnitCount { get; }

    public int TieCount { get; }

    /// <summary>The stores and demand response: the devices other than units, each dispatched individually.</summary>
    public Device[] Fleet { get; }

    public int[] AreaOfUnit { get; }

    public int[][] UnitsOfArea { get; }

    public int[] JointlyOwnedUnits { get; }

    /// <summary>The units with an energy limit, which modern rules dispatch with the fleet.</summary>
    public int[] LimitedUnits { get; }

    public int NumberOfTie(int tie) => UnitCount + tie;

    public int NumberInFleet(int index) => UnitCount + TieCount + index;

    /// <summary>All devices, by number.</summary>
    public DeviceEntry[] Entries()
    {
        var tieStreams = TieStreams();
        return
        [
            .. study.Units.Select(Entry),
            .. study.Ties.Select(tie => Entry(tie, tieStreams[tie.Number])),
            .. Fleet.Select(Entry),
        ];
    }

    private static DeviceEntry Entry(Device device) =>
        new(
            ResourceList.Of(device.Kind).Singular,
            device.Name,
            $"{device.Family}:{device.Name}",
            device.Durations,
            device.StateProbabilities,
            device.StateShares
        )
        {
            OutageRateProfile = device.OutageRateProfile,
        };

    private static DeviceEntry Entry(Tie tie, string stream)
    {
        double firstMw = tie.States[0].ForwardMw + tie.States[0].ReverseMw;
        double Share(TieState state) => firstMw > 0 ? (state.ForwardMw + state.ReverseMw) / firstMw : 0;

        double[] probabilities = [.. tie.States.Select(state => state.Probability)];
        double[] shares = [1, .. tie.States.Skip(1).Select(Share)];
        return new("tie", tie.Label, $"tie:{stream}", tie.Durations, probabilities, shares);
    }

    // An unnamed tie's random stream is named after its areas, so that renumbering ties keeps their outages.
    private Dictionary<int, string> TieStreams()
    {
        static string Ends(Tie tie) => string.Join('\n', new[] { tie.From, tie.To }.Order(StringComparer.Ordinal));

        Dictionary<int, string> streams = [];
        foreach (var parallel in study.Ties.GroupBy(tie => tie.Name ?? Ends(tie)))
        {
            foreach (var (place, tie) in parallel.OrderBy(tie => tie.Number).Index())
            {
                streams[tie.Number] = Invariant($"{parallel.Key}\n{place}");
            }
        }

        return streams;
    }
}
