namespace Narp.Core.Dispatch.State;

/// <summary>
/// All that one step hands to the next: stored energy, debts, budgets left and calls made. Two steps with the same
/// state and the same outages have the same future.
/// </summary>
/// <param name="Levels">One for each forecast level.</param>
internal sealed record SystemState(LevelState[] Levels)
{
    /// <summary>For rules that carry nothing from step to step.</summary>
    public static readonly SystemState None = new([]);

    /// <summary>The states of several systems as one, so that they can be simulated side by side.</summary>
    public static SystemState Join(IEnumerable<SystemState> systems) =>
        new([.. systems.SelectMany(system => system.Levels)]);

    /// <summary>One of the systems that were joined. It is a view of the joined state, not a copy.</summary>
    public SystemState Part(int index, int levelCount) => new(Levels.AsSpan(index * levelCount, levelCount).ToArray());

    public SystemState Copy() => Levels.Length == 0 ? this : new(Array.ConvertAll(Levels, level => level.Copy()));

    public bool Equals(SystemState? other) => other is not null && Levels.SequenceEqual(other.Levels);

    public override int GetHashCode() => Levels.Length;
}
