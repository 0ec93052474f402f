namespace Narp.Input.Pras;

/// <summary>How one kind of resource comes out of a .pras file and goes into one.</summary>
internal sealed class PrasMapping
{
    /// <summary>For a kind that PRAS cannot hold. Writing a study that has any gives a warning.</summary>
    public static PrasMapping NotHeld { get; } =
        new()
        {
            Read = _ => [],
            Write = _ => { },
            HasInitialState = _ => false,
        };

    public required Func<PrasSource, Device[]> Read { get; init; }

    public required Action<PrasTarget> Write { get; init; }

    /// <summary>Whether any device starts the year with energy stored or owed. That needs format 0.8.1.</summary>
    public required Func<Study, bool> HasInitialState { get; init; }
}
