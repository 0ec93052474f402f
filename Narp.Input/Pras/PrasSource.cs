using Narp.Core.Model;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Pras;

/// <summary>A .pras file that is being read: its version, units and steps, and its datasets as series.</summary>
internal sealed class PrasSource
{
    private const int OldestMinorVersion = 5;
    private const int NewestMinorVersion = 8;

    /// <summary>In any of the units of time, a step of this length still fits a <see cref="TimeSpan"/>.</summary>
    private const int StepLengthLimit = 1_000_000;

    private readonly int steps;

    public PrasSource(PrasFile file)
    {
        File = file;
        Version = ReadVersion();
        Units = new PrasUnits(
            ReadUnit(PrasFormat.PowerUnitAttribute, PrasFormat.PowerUnits),
            ReadUnit(PrasFormat.EnergyUnitAttribute, PrasFormat.EnergyUnits)
        );

        steps = file.Count(PrasFormat.StepCountAttribute, SizeLimits.Steps);
        int stepLength = file.Count(PrasFormat.StepLengthAttribute, StepLengthLimit);
        double unitSeconds = ReadUnit(PrasFormat.StepUnitAttribute, PrasFormat.SecondsOfUnit);
        Timeline = new Timeline(
            TimeSpan.FromSeconds(stepLength * unitSeconds),
            [new WeatherYear("1", steps, ReadStart())]
        );
    }

    public PrasFile File { get; }

    public Version Version { get; }

    public PrasUnits Units { get; }

    public Timeline Timeline { get; }

    public double StepHours => Timeline.Step.TotalHours;

    /// <summary>Each entity's column of a dataset of steps by entities, times a scale.</summary>
    public Series[] Columns(string name, int entities, AllowedValues allowed, double scale)
    {
        var values = File.Table(name, steps, entities, allowed);
        bool[] varies = FindVarying(values, entities);
        var columns = new Series[entities];
        for (int entity = 0; entity < entities; entity++)
        {
            columns[entity] = varies[entity] ? CopyColumn(values[entity..], entities, scale) : values[entity] * scale;
        }

        return columns;
    }

    // Most columns are constant. One pass over the rows finds them, and they are never copied.
    private static bool[] FindVarying(ReadOnlySpan<double> values, int entities)
    {
        bool[] varies = new bool[entities];
        var first = values[..entities];
        for (int start = entities; start < values.Length; start += entities)
        {
            var row = values.Slice(start, entities);
            if (row.SequenceEqual(first))
            {
                continue;
            }

            for (int entity = 0; entity < entities; entity++)
            {
                varies[entity] |= row[entity] != first[entity];
            }
        }

        return varies;
    }

    private Series CopyColumn(ReadOnlySpan<double> values, int stride, double scale)
    {
        double[] column = new double[steps];
        for (int step = 0; step < column.Length; step++)
        {
            column[step] = values[step * stride] * scale;
        }

        return Series.Adopt(column);
    }

    private Version ReadVersion()
    {
        string text = File.Text(PrasFormat.VersionAttribute);
        if (
            text.StartsWith('v')
            && Version.TryParse(text[1..], out var version)
            && version is { Major: 0, Minor: >= OldestMinorVersion and <= NewestMinorVersion }
        )
        {
            return version;
        }

        throw File.Refusal(
            PrasFormat.VersionAttribute,
            $"the format version is {Findings.Quote(text)}. narp reads v0.5.0 to v0.8.1."
        );
    }

    private double ReadUnit(string attribute, Dictionary<string, double> known)
    {
        string text = File.Text(attribute);
        if (!known.TryGetValue(text, out double value))
        {
            throw File.Refusal(
                attribute,
                $"the unit {Findings.Quote(text)} is not one of {string.Join(", ", known.Keys)}."
            );
        }

        return value;
    }

    private DateTimeOffset ReadStart()
    {
        string text = File.Text(PrasFormat.StartAttribute);
        if (new Stamps().ReadInstant(text, DateOrder.MonthFirst) is not { } start)
        {
            throw File.Refusal(
                PrasFormat.StartAttribute,
                $"{Findings.Quote(text)} is not a time such as 2020-01-01T00:00:00+00:00."
            );
        }

        return start;
    }
}
