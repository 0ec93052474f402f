namespace Narp.Core;

/// <summary>What a setting decides, and so when it can be changed.</summary>
public enum SettingGroup
{
    /// <summary>How many years are simulated. It can be changed when a run is resumed.</summary>
    Length,

    /// <summary>What is simulated, and how.</summary>
    Model,

    /// <summary>What is accumulated during the run. It must be asked for at the start.</summary>
    Sums,

    /// <summary>What is reported. It can be changed when a run is resumed or merged.</summary>
    Report,
}
