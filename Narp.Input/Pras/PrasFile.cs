using System.Numerics;
using System.Runtime.InteropServices;
using Narp.Core.Model;
using Narp.Input.Text;
using PureHDF;

namespace Narp.Input.Pras;

/// <summary>The attributes and datasets of a .pras file, with their shapes and types checked.</summary>
internal sealed class PrasFile(Hdf5File hdf5, string path)
{
    private byte[] buffer = [];

    public int StepCount { get; set; }

    public IEnumerable<string> AttributeNames => hdf5.AttributeNames;

    public bool Has(string name) => hdf5.Has(name);

    public Place PlaceOf(string name) => new(path, Heading: name);

    public string Text(string attribute)
    {
        if (Attribute(attribute).Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength)
        {
            return hdf5.ReadText(attribute);
        }

        throw Findings.Refusal(PlaceOf(attribute), $"the attribute is not text.");
    }

    public double Count(string attribute, int highest)
    {
        if (
            Numbers(Attribute(attribute), attribute, hdf5.ReadAttribute) is [double value]
            && double.IsInteger(value)
            && value >= 1
            && value <= highest
        )
        {
            return value;
        }

        throw Findings.Refusal(PlaceOf(attribute), $"the attribute must be a whole number from 1 to {highest:N0}.");
    }

    /// <summary>The named fields of each row of a group's _core table.</summary>
    public string[][] Core(string group, int mostRows, params string[] fields)
    {
        string name = $"{group}/_core";
        var dataset = Dataset(name);
        if (
            dataset.Class != H5DataTypeClass.Compound
            || dataset.Dimensions is not [ulong rows]
            || rows > (ulong)mostRows
            || dataset.Size > 1 << 14
        )
        {
            throw Findings.Refusal(
                PlaceOf(name),
                $"it must be a table of at most {mostRows:N0} rows with the fields {string.Join(", ", fields)}."
            );
        }

        string Field(Dictionary<string, object?> row, string field) =>
            (row.GetValueOrDefault(field) as string)?.TrimEnd('\0')
            ?? throw Findings.Refusal(PlaceOf(name), $"the table has no text field '{field}'.");
        return rows == 0
            ? []
            : [.. hdf5.ReadTable(name).Select(row => fields.Select(field => Field(row, field)).ToArray())];
    }

    /// <summary>Each entity's column of a dataset of steps by entities, times a scale.</summary>
    public Series[] Columns(string name, int entities, Allowed allowed, double scale = 1)
    {
        var dataset = Dataset(name);
        if (
            !dataset.Dimensions.SequenceEqual([(ulong)StepCount, (ulong)entities])
            || (long)StepCount * entities > SizeLimits.SeriesValues
        )
        {
            throw Findings.Refusal(
                PlaceOf(name),
                $"its shape is ({string.Join(", ", dataset.Dimensions)}). It must be ({StepCount}, {entities}), with at most {SizeLimits.SeriesValues:N0} values."
            );
        }

        return entities == 0
            ? []
            : Split(Check(Numbers(dataset, name, hdf5.ReadDataset), name, entities, allowed), entities, scale);
    }

    /// <summary>One fraction for each entity; zeros if the file has none.</summary>
    public double[] Fractions(string name, int entities)
    {
        if (!Has(name) || entities == 0)
        {
            return new double[entities];
        }

        if (
            Dataset(name) is var dataset
            && dataset.Dimensions.Aggregate(1UL, (product, size) => product * size) == (ulong)entities
        )
        {
            return Check(Numbers(dataset, name, hdf5.ReadDataset), name, entities, Allowed.Fraction).ToArray();
        }

        throw Findings.Refusal(PlaceOf(name), $"it must have one value for each of the {entities} devices.");
    }

    // Constant columns are the rule, so they are found in one pass along the rows and never copied out.
    private Series[] Split(ReadOnlySpan<double> values, int entities, double scale)
    {
        double[]?[] columns = new double[entities][];
        for (int step = 1; step < StepCount; step++)
        {
            var row = values.Slice(step * entities, entities);
            for (int entity = row.SequenceEqual(values[..entities]) ? entities : 0; entity < entities; entity++)
            {
                columns[entity] ??= row[entity] != values[entity] ? new double[StepCount] : null;
            }
        }

        var all = new Series[entities];
        for (int entity = 0; entity < entities; entity++)
        {
            for (int step = 0; columns[entity] is { } column && step < StepCount; step++)
            {
                column[step] = values[(step * entities) + entity] * scale;
            }

            all[entity] = columns[entity] is { } varying ? Series.Adopt(varying) : values[entity] * scale;
        }

        return all;
    }

    private Span<double> Check(Span<double> values, string name, int entities, Allowed allowed)
    {
        for (int index = 0; index < values.Length; index++)
        {
            double value = values[index];
            if (
                !(value >= allowed.Lowest && value <= allowed.Highest)
                || (allowed.IsWhole && value != Math.Floor(value))
            )
            {
                throw Findings.Refusal(
                    PlaceOf(name),
                    $"row {(index / entities) + 1}, column {(index % entities) + 1} is {value}. It must be {allowed.Description}."
                );
            }
        }

        return values;
    }

    private Hdf5Layout Attribute(string name)
    {
        if (hdf5.AttributeLayout(name) is { Dimensions: [] or [1] } attribute)
        {
            return attribute;
        }

        throw Findings.Refusal(
            PlaceOf(name),
            $"the attribute is missing or is not one value, so this HDF5 file is not a PRAS system."
        );
    }

    private Hdf5Layout Dataset(string name) =>
        hdf5.DatasetLayout(name)
        ?? throw Findings.Refusal(PlaceOf(name), $"the dataset is missing. A PRAS system needs it.");

    // Raw bytes serve every number type with one reader, which keeps NativeRoots.xml short.
    private Span<double> Numbers(Hdf5Layout layout, string name, Func<string, byte[], byte[]> read)
    {
        byte[] Bytes()
        {
            // The datasets of a group have one size, so one buffer serves them all.
            int length = checked(
                (int)layout.Dimensions.Aggregate((ulong)layout.Size, (product, size) => product * size)
            );
            buffer = buffer.Length == length ? buffer : new byte[length];
            Array.Clear(buffer);
            return read(name, buffer);
        }

        return (layout.Class, layout.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 8) => MemoryMarshal.Cast<byte, double>(Bytes().AsSpan()),
            (H5DataTypeClass.FloatingPoint, 4) => Widen<float>(Bytes()),
            (H5DataTypeClass.FixedPoint, 8) => layout.IsSigned ? Widen<long>(Bytes()) : Widen<ulong>(Bytes()),
            (H5DataTypeClass.FixedPoint, 4) => layout.IsSigned ? Widen<int>(Bytes()) : Widen<uint>(Bytes()),
            (H5DataTypeClass.FixedPoint, 2) => layout.IsSigned ? Widen<short>(Bytes()) : Widen<ushort>(Bytes()),
            (H5DataTypeClass.FixedPoint, 1) => layout.IsSigned ? Widen<sbyte>(Bytes()) : Widen<byte>(Bytes()),
            _ => throw Findings.Refusal(PlaceOf(name), $"it does not hold plain numbers."),
        };
    }

    // Values of eight bytes are converted where they lie.
    private static Span<double> Widen<T>(byte[] bytes)
        where T : unmanaged, INumber<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(bytes.AsSpan());
        var widened =
            bytes.Length == sizeof(double) * values.Length
                ? MemoryMarshal.Cast<byte, double>(bytes.AsSpan())
                : new double[values.Length];
        for (int index = 0; index < values.Length; index++)
        {
            widened[index] = double.CreateTruncating(values[index]);
        }

        return widened;
    }
}

internal sealed record Allowed(double Lowest, double Highest, bool IsWhole, string Description)
{
    public static readonly Allowed Amount = new(0, 1e19, true, "a whole number of 0 or more");
    public static readonly Allowed Periods = new(1, 1e19, true, "a whole number of 1 or more");
    public static readonly Allowed Fraction = new(0, 1, false, "from 0 to 1");
    public static readonly Allowed Interest = new(-1, 1, false, "from -1 to 1");
}
