using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Narp.Core.Snapshots;

/// <summary>Writes a snapshot's fields: for each a key, a length and that many bytes.</summary>
internal sealed class FieldWriter(BinaryWriter writer)
{
    /// <summary>The items as they lie in memory, so their type must have no padding.</summary>
    public void Array<T>(string key, ReadOnlySpan<T> items)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(items);
        writer.Write(key);
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    /// <summary>Null writes nothing.</summary>
    public void Text(string key, object? value)
    {
        if (Convert.ToString(value, CultureInfo.InvariantCulture) is { } text && value is not null)
        {
            Array<byte>(key, Encoding.UTF8.GetBytes(text));
        }
    }
}

/// <summary>A snapshot's fields by key. One that makes no sense throws <see cref="InvalidDataException"/>.</summary>
internal sealed class SnapshotFields
{
    private readonly Dictionary<string, ArraySegment<byte>> fields = [];

    public IEnumerable<string> Keys => fields.Keys;

    public static SnapshotFields Read(ArraySegment<byte> bytes)
    {
        var read = new SnapshotFields();
        using var reader = Open(bytes);
        while (reader.BaseStream.Position < bytes.Count)
        {
            string key = reader.ReadString();
            int length = reader.ReadInt32();
            int start = (int)reader.BaseStream.Position;
            Require(length >= 0 && length <= bytes.Count - start);
            Require(read.fields.TryAdd(key, bytes.Slice(start, length)));
            reader.BaseStream.Position += length;
        }

        return read;
    }

    public static BinaryReader Open(ArraySegment<byte> bytes) =>
        new(new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count), Encoding.UTF8);

    public static void Require(bool holds)
    {
        if (!holds)
        {
            throw new InvalidDataException();
        }
    }

    public bool Has(string key) => fields.ContainsKey(key);

    public string? Text(string key) => fields.TryGetValue(key, out var bytes) ? Encoding.UTF8.GetString(bytes) : null;

    public T? Value<T>(string key)
        where T : struct, IParsable<T>
    {
        if (Text(key) is not { } text)
        {
            return null;
        }

        Require(T.TryParse(text, CultureInfo.InvariantCulture, out var value));
        return value;
    }

    public T[] Array<T>(string key)
        where T : unmanaged
    {
        Require(fields.TryGetValue(key, out var bytes) && bytes.Count % Unsafe.SizeOf<T>() == 0);
        var items = new T[bytes.Count / Unsafe.SizeOf<T>()];
        bytes.AsSpan().CopyTo(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}
