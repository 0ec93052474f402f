using System.Text;
using Narp.Input.Text;

namespace Narp.Input.Pras;

/// <summary>The names and units of PRAS's file format.</summary>
internal static class PrasFormat
{
    public const string VersionAttribute = "pras_dataversion";
    public const string StartAttribute = "start_timestamp";
    public const string StepCountAttribute = "timestep_count";
    public const string StepLengthAttribute = "timestep_length";
    public const string StepUnitAttribute = "timestep_unit";
    public const string PowerUnitAttribute = "power_unit";
    public const string EnergyUnitAttribute = "energy_unit";

    public const string Regions = "regions";
    public const string Generators = "generators";
    public const string Storages = "storages";
    public const string GeneratorStorages = "generatorstorages";

    /// <summary>The table that names the entities of a group.</summary>
    public const string Core = "_core";

    public const string Load = "load";
    public const string FailureChances = "failureprobability";
    public const string RepairChances = "repairprobability";

    /// <summary>The size of a name's field, including the terminating zero.</summary>
    public const int NameBytes = 128;

    public const int DefaultSamples = 10_000;

    private const string Extension = ".pras";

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

    /// <summary>The size of each unit in MW.</summary>
    public static readonly Dictionary<string, double> PowerUnits = new()
    {
        ["kW"] = 1e-3,
        ["MW"] = 1,
        ["GW"] = 1e3,
        ["TW"] = 1e6,
    };

    /// <summary>The size of each unit in MWh.</summary>
    public static readonly Dictionary<string, double> EnergyUnits = PowerUnits.ToDictionary(
        unit => unit.Key + "h",
        unit => unit.Value
    );

    /// <summary>The longest first, since a step is written in the first unit that divides it.</summary>
    public static readonly Dictionary<string, double> SecondsOfUnit = new()
    {
        ["d"] = 86_400,
        ["h"] = 3600,
        ["min"] = 60,
        ["sec"] = 1,
    };

    public static bool HasExtension(string path) => path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the study rounds to whole power and energy units, as one from a .pras file does.</summary>
    public static bool FollowsPrasConventions(Study study) => study.Settings.PrasUnits is not null;

    /// <summary>Returns the name, or throws if it is too long for a .pras file.</summary>
    public static string CheckedName(string name)
    {
        if (Encoding.UTF8.GetByteCount(name) >= NameBytes)
        {
            throw new StudyException(
                Invariant($"The name {Findings.Quote(name)} is longer than the {NameBytes - 1} bytes ")
                    + "that a .pras file holds. Shorten it."
            );
        }

        return name;
    }
}
