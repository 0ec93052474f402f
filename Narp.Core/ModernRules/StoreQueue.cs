namespace Narp.Core.ModernRules;

/// <summary>
/// Keeps the stores in the order of their hours to go, and their costs far enough apart for a solver to tell.
/// </summary>
/// <param name="copies">Very small stores, which take their turns without moving the others.</param>
internal sealed class StoreQueue(QueuedState[] stores, QueuedState[] copies, double gap)
{
    private readonly QueuedState[] stores = stores;
    private readonly Entry[] queue = [.. stores.Select((store, index) => new Entry(index, store.Rank, 0))];

    public void Separate()
    {
        Sort();
        double lowestHours = 0;
        foreach (var entry in queue)
        {
            double hours = double.MaxNative(lowestHours, entry.Hours);
            stores[entry.Store].CostHours = hours;
            lowestHours = hours + gap;
        }

        PlaceCopies();
    }

    /// <summary>Takes the costs of a queue of the same stores.</summary>
    public void Follow(StoreQueue leader)
    {
        for (int index = 0; index < stores.Length; index++)
        {
            stores[index].CostHours = leader.stores[index].CostHours;
        }

        PlaceCopies();
    }

    // Each stands clear of any store with as many hours to go.
    private void PlaceCopies()
    {
        foreach (var copy in copies)
        {
            copy.CostHours = copy.HoursToGo - (gap / 2);
        }
    }

    // The order changes little from step to step, so an insertion sort has little to do.
    private void Sort()
    {
        Span<Entry> entries = queue;
        for (int next = 0; next < entries.Length; next++)
        {
            var entry = entries[next] with { Hours = stores[entries[next].Store].HoursToGo };
            int place = next;
            while (place > 0 && entry.Precedes(entries[place - 1]))
            {
                entries[place] = entries[place - 1];
                place--;
            }

            entries[place] = entry;
        }
    }

    private readonly record struct Entry(int Store, int Rank, double Hours)
    {
        public bool Precedes(in Entry other) => Hours < other.Hours || (Hours == other.Hours && Rank < other.Rank);
    }
}
