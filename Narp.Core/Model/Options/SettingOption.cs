namespace Narp.Core;

/// <param name="Name">Also its key in a snapshot.</param>
public sealed record SettingOption(string Name, SettingGroup Group, string Description);
