namespace Narp.Core;

// Snapshots hold these names and hash these numbers, so neither may change.
public enum NetworkModel
{
    Dc = 0,
    Transport = 1,
}
