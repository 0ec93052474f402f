using Narp.Core.Model;
using Narp.Core.Model.Maintenance;
using Narp.Core.Model.Planning;

namespace Narp.Core.Fortran.Maintenance;

/// <summary>
/// Schedules one plant as the Fortran does. When a unit does not fit, the Fortran undoes earlier units and places them
/// again with durations left over from other searches, or gives the unit up. All of that is copied here on purpose.
/// </summary>
internal sealed class FortranPlant(UnitBooking[] units, WeekLevels levels, long peakMw, SearchMemory memory)
{
    private ulong takenWeeks;

    // The duration last searched for, and the longer outage of a unit with two. Only TryAfresh sets these, so units
    // that are placed again after an undo get another unit's values.
    private int lengthWeeks;
    private Outage other;
    private bool otherIsBorrowed;

    /// <summary>The plant's units, in descending order of the MW-weeks of their longer outage.</summary>
    public UnitBooking[] Units => units;

    /// <summary>The units that could not be placed, in the order given up, with their start weeks then.</summary>
    public List<ListedUnit> GivenUp { get; } = [];

    public long AutomaticMwWeeks => units.Where(unit => !unit.Asked.IsFixed).Sum(unit => unit.MwWeeks);

    public void BookFixedUnits()
    {
        foreach (var unit in units.Where(unit => unit.Asked.IsFixed))
        {
            unit.Entry = unit.Starts;
            memory.FoundWeek = unit.Starts.First;
            Book(unit, new Outage(unit.Starts.First, unit.Asked.FirstWeeks));
            Book(unit, new Outage(unit.Starts.Second, unit.Asked.SecondWeeks));
        }
    }

    /// <summary>
    /// Places every unit that needs maintenance, even those with fixed dates. After giving one up, it restarts from the
    /// first unit without removing the bookings already made.
    /// </summary>
    public void Schedule()
    {
        int head = 0;
        while (head < units.Length)
        {
            bool isSettled = !units[head].IsLive || Place(head);
            head = isSettled ? head + 1 : 0;
        }
    }

    /// <summary>Places one unit, undoing earlier ones if it needs room. Returns false if it is given up.</summary>
    private bool Place(int head)
    {
        // The unit being placed, and how far back units have been undone to make room.
        int current = head;
        int cursor = head;
        bool fits = TryAfresh(units[current]);
        bool isFreshTry = true;

        // The loop terminates: each undo clears an entry, and each success moves to an earlier unit.
        while (true)
        {
            if (!fits)
            {
                cursor = PreviousWithEntry(cursor);
                if (cursor < 0)
                {
                    GiveUp(units[head], units[current]);
                    return false;
                }

                Undo(units[cursor]);
                fits = TryAfresh(units[current]);
                isFreshTry = true;
                continue;
            }

            Commit(units[current], isOwnSearch: isFreshTry && current == head);

            // The Fortran then places the earlier units again, the latest first, with the duration last searched for.
            do
            {
                cursor++;
                current--;
            } while (cursor <= head && (current < 0 || !units[current].IsLive));

            if (cursor > head)
            {
                return true;
            }

            fits = Search(units[current], lengthWeeks, levels.Window);
            isFreshTry = false;
        }
    }

    private int PreviousWithEntry(int cursor)
    {
        int previous = cursor - 1;
        while (previous >= 0 && !(units[previous].IsLive && units[previous].HasEntry))
        {
            previous--;
        }

        return previous;
    }

    private bool TryAfresh(UnitBooking unit)
    {
        lengthWeeks = unit.LongerWeeks;
        other = default;
        otherIsBorrowed = false;
        if (unit.ShorterWeeks == 0)
        {
            return Search(unit, lengthWeeks, levels.Window);
        }

        var early = levels.Window with { Last = levels.Forbidden.First };
        var late = levels.Window with { First = levels.Forbidden.Last };
        bool firstIsLonger = unit.Asked.FirstWeeks > unit.Asked.SecondWeeks;

        // The Fortran does not check whether this search succeeded, and takes whatever start was found last.
        otherIsBorrowed = !Search(unit, lengthWeeks, firstIsLonger ? early : late);
        if (memory.FoundWeek is not int foundWeek)
        {
            memory.Undefined.Add(unit);
            return false;
        }

        other = new Outage(foundWeek, lengthWeeks);
        lengthWeeks = unit.ShorterWeeks;
        return Search(unit, lengthWeeks, firstIsLonger ? late : early);
    }

    private bool Search(UnitBooking unit, int weeks, WeekRange range)
    {
        int? start = levels.BestStart(weeks, new StartRule(range, takenWeeks, peakMw - unit.SizeMw));
        memory.FoundWeek = start ?? memory.FoundWeek;
        return start is not null;
    }

    private void Commit(UnitBooking unit, bool isOwnSearch)
    {
        var found = new Outage(memory.FoundWeek.GetValueOrDefault(), lengthWeeks);
        var starts = new StartWeeks(found.StartWeek, other.StartWeek);
        if (lengthWeeks != unit.Asked.FirstWeeks)
        {
            starts = new StartWeeks(other.StartWeek, found.StartWeek);
        }

        bool isPlacedAgain = unit.IsAutomatic || !isOwnSearch;
        unit.IsDisplaced |= otherIsBorrowed || (isPlacedAgain && starts != unit.Starts);
        unit.Starts = starts;
        unit.Entry = starts;
        unit.IsAutomatic = true;
        Book(unit, found);
        Book(unit, other);
        if (other.EndWeek > CalendarYear.Weeks)
        {
            memory.Undefined.Add(unit);
        }
    }

    private void Undo(UnitBooking unit)
    {
        Outage[] outages =
        [
            new(unit.Entry.First, unit.Asked.FirstWeeks),
            new(unit.Entry.Second, unit.Asked.SecondWeeks),
        ];
        foreach (var outage in outages)
        {
            levels.Add(outage, -unit.SizeMw);
            takenWeeks &= ~outage.Mask;
            if (outage.EndWeek > CalendarYear.Weeks)
            {
                memory.Undefined.Add(unit);
            }
        }

        unit.Entry = default;
    }

    private void GiveUp(UnitBooking head, UnitBooking current)
    {
        var outages = head.Asked with { FirstStartWeek = head.Starts.First, SecondStartWeek = head.Starts.Second };
        GivenUp.Add(new ListedUnit(head.Index, outages));
        head.IsGivenUp = true;
        current.Entry = default;
    }

    private void Book(UnitBooking unit, Outage outage)
    {
        levels.Add(outage, unit.SizeMw);
        takenWeeks |= outage.Mask;
    }
}
