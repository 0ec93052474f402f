using Narp.Core.Model;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Pras;

/// <summary>Reads a PRAS system, format 0.5 to 0.8, as a study with PRAS's conventions and defaults.</summary>
internal sealed class PrasReader
{
    private readonly PrasFile file;
    private readonly Version version;
    private readonly PrasUnits units;
    private readonly Timeline timeline;

    private PrasReader(PrasFile file)
    {
        this.file = file;
        string written = file.Text(PrasFormat.VersionAttribute);
        version =
            written.StartsWith('v')
            && Version.TryParse(written[1..], out var parsed)
            && parsed is { Major: 0, Minor: >= 5 and <= 8 }
                ? parsed
                : throw Findings.Refusal(
                    file.PlaceOf(PrasFormat.VersionAttribute),
                    $"the format version is {Findings.Quote(written)}. narp reads v0.5.0 to v0.8.1."
                );
        units = new PrasUnits(
            Unit(PrasFormat.PowerUnitAttribute, PrasFormat.PowerUnits),
            Unit(PrasFormat.EnergyUnitAttribute, PrasFormat.EnergyUnits)
        );
        file.StepCount = (int)file.Count(PrasFormat.StepCountAttribute, SizeLimits.Steps);
        var step = TimeSpan.FromSeconds(
            file.Count(PrasFormat.StepLengthAttribute, 1_000_000)
                * Unit(PrasFormat.StepUnitAttribute, PrasFormat.SecondsOfUnit)
        );
        string start = file.Text(PrasFormat.StartAttribute);
        timeline = new Timeline(
            step,
            [
                new WeatherYear(
                    "1",
                    file.StepCount,
                    Stamps.Read(start, false)
                        ?? throw Findings.Refusal(
                            file.PlaceOf(PrasFormat.StartAttribute),
                            $"{Findings.Quote(start)} is not a time such as 2020-01-01T00:00:00+00:00."
                        )
                ),
            ]
        );
    }

    public static Study Read(string path, StudySource source)
    {
        using var hdf5 = new Hdf5File(path);
        var file = new PrasFile(hdf5, path);
        var study = new PrasReader(file).Assemble(Path.GetFileName(path));
        source.Findings.Notes.Add("Read a PRAS system.");
        source.Unread =
        [
            .. file.AttributeNames.Except(PrasFormat.Attributes).Select(name => $"the attribute '{name}'"),
        ];
        return study;
    }

    private double Unit(string attribute, Dictionary<string, double> known)
    {
        if (known.TryGetValue(file.Text(attribute), out double value))
        {
            return value;
        }

        throw Findings.Refusal(
            file.PlaceOf(attribute),
            $"the unit {Findings.Quote(file.Text(attribute))} is not one of {string.Join(", ", known.Keys)}."
        );
    }

    private Study Assemble(string name)
    {
        string[][] regions = file.Core("regions", SizeLimits.Areas, "name");
        var loads = file.Columns("regions/load", regions.Length, Allowed.Amount, units.PowerMw);
        if (!file.Has("generators") && !file.Has("generatorstorages"))
        {
            throw Findings.Refusal(
                file.PlaceOf("generators"),
                $"the group is missing. A PRAS system needs generators or generatorstorages."
            );
        }

        var (ties, limits) = ReadNetwork();
        return new Study(
            timeline,
            [.. regions.Select((region, index) => new Area(region[0], loads[index]))],
            [.. ReadUnits()]
        )
        {
            Title = [name],
            Settings = new()
            {
                Years = PrasFormat.DefaultSamples,
                MaxYears = PrasFormat.DefaultSamples,
                Network = NetworkModel.Transport,
                PrasUnits = units,
            },
            Stores = [.. ReadStores("storages"), .. ReadStores("generatorstorages")],
            DemandResponses = version.Minor < 8 ? [] : [.. ReadDemandResponses()],
            Ties = ties,
            InterfaceLimits = limits,
        };
    }

    private Group Open(string group, int mostRows, params string[] fields) =>
        new(this, group, file.Has(group) ? file.Core(group, mostRows, fields) : []);

    private Group Devices(string group, int mostRows) => Open(group, mostRows, "name", "category", "region");

    private IEnumerable<Unit> ReadUnits()
    {
        var group = Devices("generators", SizeLimits.Units);
        var capacities = group.Power("capacity");
        return group.Name(
            capacities.Select(mw => new Unit("", "", mw.Varies ? 1 : mw.Max) { Profile = mw.Varies ? mw : null })
        );
    }

    private IEnumerable<Store> ReadStores(string name)
    {
        var group = Devices(name, SizeLimits.OtherRows);
        var charge = group.Power("chargecapacity");
        var discharge = group.Power("dischargecapacity");
        var energy = group.Energy();
        var charging = group.Fraction("chargeefficiency");
        var discharging = group.Fraction("dischargeefficiency");
        var carryover = group.Fraction("carryoverefficiency");
        double[] initial = file.Fractions($"{name}/initialsoc", group.Rows.Length);
        Series[]? OfReservoirs(string dataset) => name == "storages" ? null : group.Power(dataset);
        var inflow = OfReservoirs("inflow");
        var injection = OfReservoirs("gridinjectioncapacity");
        var withdrawal = OfReservoirs("gridwithdrawalcapacity");
        return group.Name(
            energy.Select(
                (mwh, index) =>
                    new Store("", "", discharge[index], mwh)
                    {
                        ChargeMw = charge[index],
                        ChargeEfficiency = charging[index],
                        DischargeEfficiency = discharging[index],
                        CarryoverEfficiency = carryover[index],
                        InitialStateOfCharge = initial[index],
                        InflowMw = inflow?[index],
                        InjectionMw = injection?[index],
                        WithdrawalMw = withdrawal?[index],
                    }
            )
        );
    }

    private IEnumerable<DemandResponse> ReadDemandResponses()
    {
        var group = Devices("demandresponses", SizeLimits.OtherRows);
        var borrow = group.Power("borrowcapacity");
        var payback = group.Power("paybackcapacity");
        var energy = group.Energy();
        var borrowing = group.Fraction("borrowefficiency");
        var repaying = group.Fraction("paybackefficiency");
        var hours = group.Columns("allowablepaybackperiod", Allowed.Periods, timeline.Step.TotalHours);
        var interest = group.Columns("borrowedenergyinterest", Allowed.Interest);
        double[] initial = file.Fractions("demandresponses/initialborrowedload", group.Rows.Length);
        return group.Name(
            energy.Select(
                (mwh, index) =>
                    new DemandResponse("", "", borrow[index], mwh)
                    {
                        PaybackMw = payback[index],
                        PaybackHours = hours[index],
                        BorrowEfficiency = borrowing[index],
                        PaybackEfficiency = repaying[index],
                        Interest = interest[index],
                        InitialBorrowedShare = initial[index],
                    }
            )
        );
    }

    private (ImmutableArray<Tie>, ImmutableArray<InterfaceLimit>) ReadNetwork()
    {
        var interfaces = Open("interfaces", SizeLimits.Ties, "region_from", "region_to");
        var lines = Open("lines", SizeLimits.Ties, "name", "category", "region_from", "region_to");
        static (string, string)[] BothWays(string[] row) => [(row[^2], row[^1]), (row[^1], row[^2])];
        var declared = interfaces.Rows.SelectMany(BothWays).ToHashSet();
        var lined = lines.Rows.SelectMany(BothWays).ToHashSet();
        if (lines.Rows.FirstOrDefault(line => !declared.Contains((line[2], line[3]))) is { } stray)
        {
            throw Findings.Refusal(
                file.PlaceOf("lines/_core"),
                $"line '{stray[0]}' joins '{stray[2]}' and '{stray[3]}', which have no interface. Add one."
            );
        }

        var forward = lines.Power("forwardcapacity");
        var reverse = lines.Power("backwardcapacity");
        var outages = lines.Outages();
        var ties = lines.Rows.Select(
            (line, index) =>
                new Tie(
                    index + 1,
                    line[2],
                    line[3],
                    [
                        new(0, forward[index].Max, reverse[index].Max, 1 - outages[index].Rate),
                        new(0, 0, 0, outages[index].Rate),
                    ]
                )
                {
                    Name = line[0],
                    Category = line[1],
                    Durations = outages[index].Durations,
                    ForwardLimitMw = forward[index].Varies ? forward[index] : null,
                    ReverseLimitMw = reverse[index].Varies ? reverse[index] : null,
                }
        );

        // An interface without lines carries nothing.
        var limits = interfaces
            .Rows.Zip(interfaces.Power("forwardcapacity"), interfaces.Power("backwardcapacity"))
            .Where(row => lined.Contains((row.First[0], row.First[1])) || row.First[0] == row.First[1])
            .Select(row => new InterfaceLimit(row.First[0], row.First[1], row.Second, row.Third));
        return ([.. ties], [.. limits]);
    }

    /// <summary>A group of the file, which has no rows if it is absent.</summary>
    private sealed record Group(PrasReader Reader, string Path, string[][] Rows)
    {
        public Series[] Columns(string dataset, Allowed allowed, double scale = 1) =>
            Rows.Length == 0 ? [] : Reader.file.Columns($"{Path}/{dataset}", Rows.Length, allowed, scale);

        public Series[] Power(string dataset) => Columns(dataset, Allowed.Amount, Reader.units.PowerMw);

        public Series[] Energy() => Columns("energycapacity", Allowed.Amount, Reader.units.EnergyMwh);

        public Series[] Fraction(string dataset) => Columns(dataset, Allowed.Fraction);

        public (double Rate, Durations Durations)[] Outages()
        {
            Series[] PerHour(string dataset) => Columns(dataset, Allowed.Fraction, 1 / Reader.timeline.Step.TotalHours);
            return
            [
                .. PerHour("failureprobability")
                    .Zip(PerHour("repairprobability"), (failures, repairs) =>
                        (
                            failures[0] + repairs[0] > 0 ? failures[0] / (failures[0] + repairs[0]) : 1,
                            new Durations(repairs, failures)
                        )
                    ),
            ];
        }

        /// <summary>Gives devices their names, regions and outages.</summary>
        public IEnumerable<T> Name<T>(IEnumerable<T> devices)
            where T : Device =>
            devices
                .Zip(Rows, Outages())
                .Select(row =>
                    row.First with
                    {
                        Name = row.Second[0],
                        Category = row.Second[1],
                        Area = row.Second[2],
                        ForcedOutageRate = row.Third.Rate,
                        Durations = row.Third.Durations,
                    }
                );
    }
}
