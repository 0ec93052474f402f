using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Narp.Core.Runs.Snapshots;

/// <summary>A snapshot's fields by key. A malformed field throws <see cref="InvalidDataException"/>.</summary>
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
            Require(!read.Has(key));
            read.fields.Add(key, bytes.Slice(start, length));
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

        bool isParsed = T.TryParse(text, CultureInfo.InvariantCulture, out var value);
        Require(isParsed);
        return value;
    }

    public T[] Array<T>(string key)
        where T : unmanaged
    {
        Require(Has(key));
        var bytes = fields[key];
        Require(bytes.Count % Unsafe.SizeOf<T>() == 0);
        var items = new T[bytes.Count / Unsafe.SizeOf<T>()];
        bytes.AsSpan().CopyTo(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}
