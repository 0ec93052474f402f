using Narp.Input.SeriesFiles;
using Narp.Input.Tables;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>Aligns a series with the study's steps, and resamples it to one value for each.</summary>
internal sealed class Pairing(Frame frame, Findings findings)
{
    /// <summary>A column with a long gap should not crowd out the study's other problems.</summary>
    private const int BadCellsListed = 10;

    private readonly Dictionary<Track, Piece[]> piecesOfTracks = new(ReferenceEqualityComparer.Instance);

    /// <summary>A cell that is not a number is reported, and counts as 0.</summary>
    public double[] ValuesOf(FoundSeries series)
    {
        var pieces = PiecesOf(series.Track);
        double[] cells = series.Column.Values;
        int[] rows = series.Track.Rows;
        if (IsWholeColumn(series, pieces) && !cells.AsSpan().Contains(double.NaN))
        {
            return cells;
        }

        SortedSet<int> badRows = [];
        double ValueAt(int step)
        {
            if (series.Column.IsNumber(rows[step]))
            {
                return cells[rows[step]];
            }

            badRows.Add(rows[step]);
            return 0;
        }

        double[] values = new double[frame.Timeline.StepCount];
        int first = 0;
        foreach (var piece in pieces)
        {
            piece.Fill(values.AsSpan(first, piece.Target.Count), ValueAt);
            first += piece.Target.Count;
        }

        Report(series, badRows);
        return values;
    }

    public SeriesOrigin OriginOf(string name, FoundSeries series, Series values) =>
        series.OriginOf(name, values) with
        {
            PlaceOfStep = step => PlaceOf(series, step),
        };

    /// <summary>The cell that holds the series' value at the start of one of the study's steps.</summary>
    public Place PlaceOf(FoundSeries series, int step)
    {
        foreach (var piece in PiecesOf(series.Track))
        {
            if (step < piece.Target.Count)
            {
                return series.PlaceOf(piece.SourceStep(step));
            }

            step -= piece.Target.Count;
        }

        throw new ArgumentOutOfRangeException(nameof(step));
    }

    /// <summary>Whether the cells are the study's steps as they stand, so that no copy is needed.</summary>
    private static bool IsWholeColumn(FoundSeries series, Piece[] pieces)
    {
        int count = 0;
        foreach (var piece in pieces)
        {
            if (!piece.IsStepForStep || piece.SourceStep(0) != count)
            {
                return false;
            }

            count += piece.Target.Count;
        }

        return count == series.Column.Values.Length && !series.Track.IsReordered;
    }

    private void Report(FoundSeries series, SortedSet<int> badRows)
    {
        foreach (var (index, row) in badRows.Take(BadCellsListed).Index())
        {
            string complaint = series.Column.ComplaintAt(row);
            int unlisted = index == BadCellsListed - 1 ? badRows.Count - BadCellsListed : 0;
            string more = unlisted > 0 ? Invariant($" The same goes for {unlisted:N0} more cells below.") : "";
            findings.Add(series.Track.Grid.PlaceOf(row, series.Column).Says(complaint + more));
        }
    }

    private Piece[] PiecesOf(Track track)
    {
        if (!piecesOfTracks.TryGetValue(track, out var pieces))
        {
            pieces = Pair(track);
            piecesOfTracks.Add(track, pieces);
        }

        return pieces;
    }

    private Piece[] Pair(Track track)
    {
        if (ReferenceEquals(track.Rows, frame.Track?.Rows))
        {
            return [.. frame.Runs.Select(run => new Piece(run, run, TimeSpan.Zero))];
        }

        var pieces =
            frame.IsDated && track.IsDated
                ? new TimePairing(frame, track, findings).Pieces()
                : new RowPairing(frame, track, findings).Pieces();
        NoteChanges(track, pieces);
        return pieces;
    }

    private void NoteChanges(Track track, Piece[] pieces)
    {
        var place = track.PlaceOf(0);
        var step = frame.Timeline.Step;
        if (track.Step > step)
        {
            findings.Warn(
                place,
                $"its steps last {Spans.Show(track.Step)}, and the load's {Spans.Show(step)}.",
                $"Each value is held for its whole step."
            );
        }
        else if (!Array.TrueForAll(pieces, piece => piece.IsStepForStep))
        {
            findings.Assume(
                place,
                $"its steps of {Spans.Show(track.Step)} are averaged over the load's steps of {Spans.Show(step)}."
            );
        }

        var unused = (track.Step * track.Rows.Length) - (step * frame.Timeline.StepCount);
        if (unused > TimeSpan.Zero)
        {
            findings.Assume(place, $"it is cut to the times of the load, which leaves out {Spans.Show(unused)}.");
        }
    }
}
