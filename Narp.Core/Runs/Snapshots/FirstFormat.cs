using Narp.Core.Model.Options;

namespace Narp.Core.Runs.Snapshots;

/// <summary>
/// Reads snapshot format 1: a row of numbers, with -1 for none, then the study's paths and hashes. The tally after them
/// is skipped, since this version simulates different years.
/// </summary>
internal sealed class FirstFormat(BinaryReader reader)
{
    public const int Version = 1;

    public const int ResultsVersion = 1;
    private const double None = -1;

    private SettingOverrides overrides = SettingOverrides.None;

    public Snapshot Read()
    {
        Keep(Setting.Seed, Whole());
        Keep(Setting.Years, Whole());
        Keep(Setting.MaxYears, Whole());
        Keep(Setting.Tolerance, Number());
        Keep(Setting.Rules, Choice([Rules.Fortran, Rules.Modern]));
        Keep(Setting.Method, Choice([Method.Hourly, Method.Sequential]));
        Keep(Setting.Network, Choice([NetworkModel.Dc, NetworkModel.Transport]));
        Keep(Setting.Solver, Choice([Solver.OrTools, Solver.Fortran]));
        Keep(Setting.SharesLoss, Choice([false, true]));
        var part = ReadPart();
        Keep(Setting.ListsEvents, Choice([false, true]));
        Keep(Setting.Series, (Quantities?)Whole());
        Keep(Setting.Samples, (Quantities?)Whole());
        Keep(Setting.StandardDays, Number());
        Keep(Setting.Alpha, Number());
        bool isFinished = Choice([false, true]) ?? false;
        int years = Whole() ?? 0;
        var paths = new StudyPaths(reader.ReadString(), reader.ReadString());
        return new Snapshot(overrides, ReadFingerprint())
        {
            ResultsVersion = ResultsVersion,
            Part = part,
            IsFinished = isFinished,
            Years = years,
            StudyPaths = paths,
        };
    }

    private void Keep<T>(Setting<T> setting, T? value)
        where T : struct
    {
        SnapshotFields.Require(value is null || setting.Values.Restore(SettingValues.Store(value)) is not null);
        overrides = overrides.With(setting, value);
    }

    private Part? ReadPart()
    {
        int? number = Whole();
        int? count = Whole();
        int? years = Whole();
        if (number is null || count is null || years is null)
        {
            return null;
        }

        return new Part(number.Value, count.Value, years.Value);
    }

    private Fingerprint ReadFingerprint()
    {
        var parts = new PartHash[reader.ReadByte()];
        for (int index = 0; index < parts.Length; index++)
        {
            parts[index] = new PartHash(reader.ReadString(), reader.ReadUInt64());
        }

        return new Fingerprint(parts);
    }

    private double? Number()
    {
        double number = reader.ReadDouble();
        SnapshotFields.Require(number == None || (number >= 0 && double.IsFinite(number)));
        return number == None ? null : number;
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
