namespace Narp.Input.Pras;

/// <summary>The names and units of PRAS's file format.</summary>
internal static class PrasFormat
{
    public const string Extension = ".pras";
    public const string VersionAttribute = "pras_dataversion";
    public const string StartAttribute = "start_timestamp";
    public const string StepCountAttribute = "timestep_count";
    public const string StepLengthAttribute = "timestep_length";
    public const string StepUnitAttribute = "timestep_unit";
    public const string PowerUnitAttribute = "power_unit";
    public const string EnergyUnitAttribute = "energy_unit";
    public const int DefaultSamples = 10_000;

    public static readonly string[] Attributes =
    [
        VersionAttribute,
        StartAttribute,
        StepCountAttribute,
        StepLengthAttribute,
        StepUnitAttribute,
        PowerUnitAttribute,
        EnergyUnitAttribute,
    ];

    public static readonly Dictionary<string, double> PowerUnits = new()
    {
        ["kW"] = 1e-3,
        ["MW"] = 1,
        ["GW"] = 1e3,
        ["TW"] = 1e6,
    };
    public static readonly Dictionary<string, double> EnergyUnits = PowerUnits.ToDictionary(
        unit => unit.Key + "h",
        unit => unit.Value
    );
    public static readonly Dictionary<string, double> SecondsOfUnit = new()
    {
        ["d"] = 86_400,
        ["h"] = 3600,
        ["min"] = 60,
        ["sec"] = 1,
    };

    public static bool IsNamedSo(string path) => path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);
}
