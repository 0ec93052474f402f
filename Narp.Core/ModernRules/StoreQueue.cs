namespace Narp.Core.ModernRules;

/// <summary>
/// Keeps the stores in the order of their hours to go, and their costs far enough apart for a solver to tell.
/// </summary>
internal sealed class StoreQueue(StoreState[] stores, double gap)
{
    private readonly StoreState[] queue = [.. stores];

    public void Separate()
    {
        Sort();
        double lowestHours = 0;
        foreach (var store in queue)
        {
            store.CostHours = double.MaxNative(lowestHours, store.HoursToGo);
            lowestHours = store.CostHours + gap;
        }
    }

    // The order changes little from step to step, so an insertion sort has little to do.
    private void Sort()
    {
        for (int next = 1; next < queue.Length; next++)
        {
            var store = queue[next];
            int place = next;
            while (place > 0 && Precedes(store, queue[place - 1]))
            {
                queue[place] = queue[place - 1];
                place--;
            }

            queue[place] = store;
        }
    }

    private static bool Precedes(StoreState store, StoreState other) =>
        store.HoursToGo < other.HoursToGo || (store.HoursToGo == other.HoursToGo && store.Rank < other.Rank);
}
