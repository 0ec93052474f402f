namespace Narp.Input.Pras;

// The rows of the _core tables. The writer maps the property names to PRAS's field names by reflection, so
// NativeRoots.xml must name each type in full.
internal sealed record PrasRegion(string Name);

internal sealed record PrasDevice(string Name, string Category, string Region);

internal sealed record PrasLine(string Name, string Category, string RegionFrom, string RegionTo);

internal sealed record PrasInterface(string RegionFrom, string RegionTo);
