namespace Narp.Core.Dispatch.Stepwise;

/// <summary>Orders stores by hours to go, and spaces their costs so that a solver can tell them apart.</summary>
/// <param name="gapHours">The least difference between the hours that set two stores' costs.</param>
internal class StoreOrder(QueuedDispatch[] stores, double gapHours)
{
    private readonly Entry[] queue = [.. stores.Select((store, index) => new Entry(index, store.Rank, 0))];

    protected QueuedDispatch[] Stores { get; } = stores;

    /// <summary>Sets each store's <see cref="QueuedDispatch.CostHours"/> for the current step.</summary>
    public virtual void Arrange()
    {
        Sort();
        double lowestHours = 0;
        foreach (var entry in queue)
        {
            double hours = double.MaxNative(lowestHours, entry.Hours);
            Stores[entry.Store].CostHours = hours;
            lowestHours = hours + gapHours;
        }
    }

    // The order changes little from step to step, so an insertion sort has little to do.
    private void Sort()
    {
        Span<Entry> entries = queue;
        for (int next = 0; next < entries.Length; next++)
        {
            var entry = entries[next] with { Hours = Stores[entries[next].Store].HoursToGo };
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
