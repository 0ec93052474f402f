using Narp.Core.Dispatch.Stepwise;

namespace Narp.Core.Decisions.Ratings;

/// <summary>Makes the perturbed cases of a paired simulation call their stores in the base case's order.</summary>
/// <remarks>
/// If each case sorted its own stores, the smallest change would now and then swap two with equal hours to go. The
/// effect of that swap would drown the effect of the change.
/// </remarks>
internal sealed class PairedStoreOrder(FleetPlan baseCase)
{
    private readonly double gapHours = baseCase.Conventions.GapBetweenStores;
    private readonly int baseCount = baseCase.Fleet.Members.Count(member => member.Device is not DemandResponse);

    /// <summary>The base case's stores, if it has needed to order them in the current step and level.</summary>
    private QueuedDispatch[]? arranged;

    /// <summary>Call it before the base case is dispatched.</summary>
    public void Clear() => arranged = null;

    public StoreOrder OfBaseCase(QueuedDispatch[] stores) => new BaseOrder(this, stores);

    /// <param name="stores">The base case's stores, followed by any copies that an increment adds.</param>
    public StoreOrder OfPerturbedCase(QueuedDispatch[] stores) =>
        new PerturbedOrder(this, stores[..baseCount], stores[baseCount..]);

    private sealed class BaseOrder(PairedStoreOrder pair, QueuedDispatch[] stores) : StoreOrder(stores, pair.gapHours)
    {
        public override void Arrange()
        {
            base.Arrange();
            pair.arranged = Stores;
        }
    }

    private sealed class PerturbedOrder(PairedStoreOrder pair, QueuedDispatch[] stores, QueuedDispatch[] copies)
        : StoreOrder(stores, pair.gapHours)
    {
        public override void Arrange()
        {
            if (pair.arranged is null)
            {
                base.Arrange();
            }

            for (int index = 0; index < pair.arranged?.Length; index++)
            {
                Stores[index].CostHours = pair.arranged[index].CostHours;
            }

            foreach (var copy in copies)
            {
                copy.CostHours = CostHoursOf(copy);
            }
        }

        /// <summary>A copy is placed by its hours to go and then its rank, and moves no other store.</summary>
        private double CostHoursOf(QueuedDispatch copy)
        {
            double lowestHours = copy.HoursToGo;
            double highestHours = double.PositiveInfinity;
            foreach (var store in Stores)
            {
                if (store.HoursToGo < copy.HoursToGo || (store.HoursToGo == copy.HoursToGo && store.Rank < copy.Rank))
                {
                    lowestHours = Math.Max(lowestHours, store.CostHours + (pair.gapHours / 2));
                }
                else
                {
                    highestHours = Math.Min(highestHours, store.CostHours - (pair.gapHours / 2));
                }
            }

            return Math.Min(lowestHours, highestHours);
        }
    }
}
