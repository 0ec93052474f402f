namespace Narp.Input.Pras;

/// <summary>A group of a .pras file that is being read. It has no rows if it is absent.</summary>
internal sealed class PrasGroup
{
    private readonly PrasSource source;
    private readonly string name;

    public PrasGroup(PrasSource source, string name, int rowLimit, params string[] fields)
    {
        this.source = source;
        this.name = name;
        Rows = source.File.Has(name) ? source.File.Core(name, rowLimit, fields) : [];
    }

    /// <summary>The fields of its _core table, in the order in which they were asked for.</summary>
    public string[][] Rows { get; }

    public static PrasGroup OfDevices(PrasSource source, string name, int rowLimit) =>
        new(source, name, rowLimit, "name", "category", "region");

    /// <summary>The steady-state unavailability, from the failure and repair rates of the first step.</summary>
    public static double OutageRate(Durations durations)
    {
        double failures = durations.FailuresPerHour![0];
        double changes = failures + durations.RepairsPerHour[0];
        return changes > 0 ? failures / changes : 1;
    }

    public Series[] Columns(string dataset, AllowedValues allowed, double scale = 1) =>
        Rows.Length == 0 ? [] : source.Columns($"{name}/{dataset}", Rows.Length, allowed, scale);

    /// <summary>In MW.</summary>
    public Series[] Power(string dataset) => Columns(dataset, AllowedValues.Amount, source.Units.PowerMw);

    /// <summary>In MWh.</summary>
    public Series[] Energy(string dataset) => Columns(dataset, AllowedValues.Amount, source.Units.EnergyMwh);

    public Series[] Fraction(string dataset) => Columns(dataset, AllowedValues.Fraction);

    /// <summary>Zeros if the file has none.</summary>
    public double[] InitialShares(string dataset) => source.File.Fractions($"{name}/{dataset}", Rows.Length);

    public Durations[] Durations()
    {
        double stepsPerHour = 1 / source.StepHours;
        var failures = Columns(PrasFormat.FailureChances, AllowedValues.Fraction, stepsPerHour);
        var repairs = Columns(PrasFormat.RepairChances, AllowedValues.Fraction, stepsPerHour);
        return [.. repairs.Zip(failures, (repair, failure) => new Durations(repair, failure))];
    }

    /// <summary>Gives the devices of a group from <see cref="OfDevices"/> their names, areas and outages.</summary>
    /// <param name="deviceAt">Creates the device of a row, with the properties specific to its kind.</param>
    public Device[] Devices(Func<int, Device> deviceAt)
    {
        var durations = Durations();
        var devices = new Device[Rows.Length];
        foreach (var (index, fields) in Rows.Index())
        {
            devices[index] = deviceAt(index) with
            {
                Name = fields[0],
                Category = fields[1],
                Area = fields[2],
                ForcedOutageRate = OutageRate(durations[index]),
                Durations = durations[index],
            };
        }

        return devices;
    }
}
