namespace Narp.Core;

/// <summary>
/// Reads snapshot format 1: a row of numbers, with -1 for none, then the study's paths and hashes. The tally after them is
/// passed over, since its years are not today's.
/// </summary>
internal sealed class FirstFormat(BinaryReader reader)
{
    private const int ResultsVersion = 1;

    public Snapshot Read()
    {
        var request = ReadRequest();
        bool isFinished = Choice([false, true]) ?? false;
        int years = Whole() ?? 0;
        var paths = (reader.ReadString(), reader.ReadString());
        return new Snapshot(request, paths, isFinished, years)
        {
            ResultsVersion = ResultsVersion,
            Fingerprint =
            [
                .. Enumerable.Range(0, reader.ReadByte()).Select(_ => (reader.ReadString(), reader.ReadUInt64())),
            ],
        };
    }

    private RunRequest ReadRequest()
    {
        var overrides = new Overrides
        {
            Seed = Whole(),
            Years = Whole(),
            MaxYears = Whole(),
            Tolerance = Number(),
            Rules = Choice([Rules.Fortran, Rules.Modern]),
            Method = Choice([Method.Hourly, Method.Sequential]),
            Network = Choice([NetworkModel.Dc, NetworkModel.Transport]),
            Solver = Choice([Solver.OrTools, Solver.Fortran]),
            SharesLoss = Choice([false, true]),
        };
        return new RunRequest(overrides)
        {
            Part = (Whole(), Whole(), Whole()) is (int number, int count, int years)
                ? new Part(number, count, years)
                : null,
            ListsEvents = Choice([false, true]) ?? false,
            Series = (Quantities)(Whole() ?? 0),
            Samples = (Quantities)(Whole() ?? 0),
            StandardDays = Number() ?? 0,
            Alpha = Number() ?? 0,
        };
    }

    private double? Number()
    {
        double number = reader.ReadDouble();
        SnapshotFields.Require(number == -1 || (number >= 0 && double.IsFinite(number)));
        return number == -1 ? null : number;
    }

    private int? Whole() => (int?)Number();

    private T? Choice<T>(T[] choices)
        where T : struct
    {
        if (Whole() is not int index)
        {
            return null;
        }

        SnapshotFields.Require(index < choices.Length);
        return choices[index];
    }
}
