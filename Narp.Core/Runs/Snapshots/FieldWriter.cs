using System.Runtime.InteropServices;
using System.Text;

namespace Narp.Core.Runs.Snapshots;

/// <summary>Writes a snapshot's fields: for each a key, a length and that many bytes.</summary>
internal sealed class FieldWriter(BinaryWriter writer)
{
    /// <summary>Writes the items' raw bytes, so their type must have no padding.</summary>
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
        if (value is not null)
        {
            Array<byte>(key, Encoding.UTF8.GetBytes(Invariant($"{value}")));
        }
    }
}
