using Narp.Core.Model;
using Narp.Input.Text;
using PureHDF;

namespace Narp.Input.Pras;

/// <summary>The attributes and datasets of a .pras file, with their shapes and types checked.</summary>
internal sealed class PrasFile(Hdf5File hdf5, string path)
{
    /// <summary>Far more than PRAS's four names of 128 bytes. It bounds what a damaged file can ask for.</summary>
    private const int CoreRowByteLimit = 1 << 14;

    private readonly NumberBuffer buffer = new();

    public bool Has(string name) => hdf5.Has(name);

    public StudyException Refusal(string name, params FormattableString[] message) =>
        Findings.Refusal(new Place(path, Heading: name), message);

    public string Text(string attribute)
    {
        if (Attribute(attribute).Class is not (H5DataTypeClass.String or H5DataTypeClass.VariableLength))
        {
            throw Refusal(attribute, $"the attribute is not text.");
        }

        return hdf5.ReadText(attribute);
    }

    public int Count(string attribute, int highest)
    {
        double value = Numbers(attribute, Attribute(attribute), hdf5.ReadAttribute)[0];
        if (!double.IsInteger(value) || value < 1 || value > highest)
        {
            throw Refusal(attribute, $"the attribute must be a whole number from 1 to {highest:N0}.");
        }

        return (int)value;
    }

    /// <summary>The named fields of each row of a group's _core table.</summary>
    public string[][] Core(string group, int rowLimit, params string[] fields)
    {
        string name = $"{group}/{PrasFormat.Core}";
        var layout = Dataset(name);
        bool isTable = layout.Class == H5DataTypeClass.Compound && layout.Dimensions.Length == 1;
        if (!isTable || layout.ValueCount > (ulong)rowLimit || layout.Size > CoreRowByteLimit)
        {
            throw Refusal(
                name,
                $"it must be a table of at most {rowLimit:N0} rows with the fields {string.Join(", ", fields)}."
            );
        }

        if (layout.ValueCount == 0)
        {
            return [];
        }

        return Array.ConvertAll(hdf5.ReadTable(name), row =>
            Array.ConvertAll(fields, field => Field(name, row, field))
        );
    }

    /// <summary>A dataset of steps by entities, row after row. It is valid until the next one is read.</summary>
    public ReadOnlySpan<double> Table(string name, int steps, int entities, AllowedValues allowed)
    {
        var layout = Dataset(name);
        bool hasShape = layout.Dimensions.SequenceEqual([(ulong)steps, (ulong)entities]);
        if (!hasShape || (long)steps * entities > SizeLimits.SeriesValues)
        {
            throw Refusal(
                name,
                $"its shape is ({string.Join(", ", layout.Dimensions)}).",
                $"It must be ({steps}, {entities}), with at most {SizeLimits.SeriesValues:N0} values."
            );
        }

        return entities == 0 ? [] : Values(name, layout, entities, allowed);
    }

    /// <summary>One fraction for each entity; zeros if the file has none.</summary>
    public double[] Fractions(string name, int entities)
    {
        if (!Has(name) || entities == 0)
        {
            return new double[entities];
        }

        var layout = Dataset(name);
        if (layout.ValueCount != (ulong)entities)
        {
            throw Refusal(name, $"it must have one value for each of the {entities} devices.");
        }

        return Values(name, layout, entities, AllowedValues.Fraction).ToArray();
    }

    private string Field(string table, Dictionary<string, object?> row, string field)
    {
        if (row.GetValueOrDefault(field) is not string text)
        {
            throw Refusal(table, $"the table has no text field '{field}'.");
        }

        return text.TrimEnd('\0');
    }

    private Span<double> Values(string name, Hdf5Layout layout, int entities, AllowedValues allowed)
    {
        var values = Numbers(name, layout, hdf5.ReadDataset);
        int index = allowed.FirstOutside(values);
        if (index >= 0)
        {
            throw Refusal(
                name,
                $"row {(index / entities) + 1}, column {(index % entities) + 1} is {values[index]}.",
                $"It must be {allowed.Description}."
            );
        }

        return values;
    }

    private Hdf5Layout Attribute(string name)
    {
        if (hdf5.AttributeLayout(name) is not { Dimensions: [] or [1] } layout)
        {
            throw Refusal(
                name,
                $"the attribute is missing or is not one value, so this HDF5 file is not a PRAS system."
            );
        }

        return layout;
    }

    private Hdf5Layout Dataset(string name)
    {
        if (hdf5.DatasetLayout(name) is not { } layout)
        {
            throw Refusal(name, $"the dataset is missing. A PRAS system needs it.");
        }

        return layout;
    }

    private Span<double> Numbers(string name, Hdf5Layout layout, Action<string, byte[]> read)
    {
        if (!NumberBuffer.CanRead(layout))
        {
            throw Refusal(name, $"it does not hold plain numbers.");
        }

        return buffer.Read(layout, bytes => read(name, bytes));
    }
}
