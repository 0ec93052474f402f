using Narp.Core.Dispatch.State;
using Narp.Core.Dispatch.Stepwise;

namespace Narp.Core.Decisions.Ratings;

/// <summary>
/// Ranks a copy of each fleet member where a plain run would rank it if it were very small. The rank settles which of
/// two equal offers is taken, and so when a copy's energy is spent and when its payback clock starts.
/// </summary>
internal sealed class CopyRanks
{
    /// <summary>Makes a copy smaller than any real device. A power of 2 keeps the copies in their own order.</summary>
    private const double VanishingScale = 1.0 / (1L << 50);

    private readonly FleetPlan system;

    public CopyRanks(FleetPlan system)
    {
        this.system = system;
        Device[] devices = [.. system.Fleet.Members.Select(member => member.Device)];
        Device[] queued = [.. devices.OfType<Store>(), .. devices.OfType<Unit>().Select(FleetPlan.AsStore)];
        FleetPlan = system with
        {
            StoreRanks = RanksWithCopies(queued),
            ResponseTieBreaks = TieBreaksWithCopies([.. devices.OfType<DemandResponse>()]),
        };
    }

    /// <summary>The system's, with the copies' ranks and tie-breaks after those of its own devices.</summary>
    public FleetPlan FleetPlan { get; }

    /// <summary>The <see cref="FleetMember.Place"/> of a member's copy.</summary>
    public int PlaceOfCopy(FleetMember member) =>
        member.Place + (member.Device is DemandResponse ? system.ResponseTieBreaks.Length : system.StoreRanks.Length);

    private int[] RanksWithCopies(Device[] devices) =>
        system.Conventions.Ranks([.. devices, .. devices.Select(device => device.Scaled(VanishingScale))]);

    // The system's own tie-breaks must stay as they are, so each copy gets a fractional rank between two of them.
    private double[] TieBreaksWithCopies(Device[] responses)
    {
        int count = responses.Length;
        int[] ranks = RanksWithCopies(responses);
        int[] ownRanks = ranks[..count];
        double TieBreakOfCopy(int rank)
        {
            int ownBefore = ownRanks.Count(own => own < rank);
            int copiesBefore = rank - ownBefore;
            return Conventions.TieBreak(ownBefore - 1 + ((copiesBefore + 1.0) / (count + 1)), count);
        }

        return [.. system.ResponseTieBreaks, .. ranks[count..].Select(TieBreakOfCopy)];
    }
}
