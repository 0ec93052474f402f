using Narp.Input.Text;
using PureHDF;
using PureHDF.VOL.Native;

namespace Narp.Input.Pras;

/// <summary>
/// Wraps all reading through PureHDF, which throws exceptions of any type for a damaged file. They are caught only
/// here, so that a bug in narp's own code is not blamed on the file.
/// </summary>
internal sealed class Hdf5File : IDisposable
{
    /// <summary>PureHDF reads a few bytes at a time, which is slow without a buffer.</summary>
    private const int BufferBytes = 1 << 14;

    private readonly string path;
    private readonly BufferedStream stream;
    private readonly NativeFile root;

    public Hdf5File(string path)
    {
        this.path = path;
        LfsPointer.Refuse(path);
        stream = Guarded(() => new BufferedStream(File.OpenRead(path), BufferBytes));
        try
        {
            root = Guarded(() => H5File.Open(stream, leaveOpen: true));
        }
        catch (StudyException)
        {
            stream.Dispose();
            throw;
        }
    }

    public string[] AttributeNames => Guarded(() => root.Attributes().Select(attribute => attribute.Name).ToArray());

    public bool Has(string name) => Guarded(() => root.LinkExists(name));

    public Hdf5Layout? AttributeLayout(string name) =>
        Guarded(() =>
            root.AttributeExists(name) && root.Attribute(name) is { } found ? LayoutOf(found.Type, found.Space) : null
        );

    public Hdf5Layout? DatasetLayout(string name) =>
        Guarded(() =>
            root.LinkExists(name) && root.Get(name) is IH5Dataset found ? LayoutOf(found.Type, found.Space) : null
        );

    public string ReadText(string attribute) =>
        Guarded(() => root.Attribute(attribute).Read<string[]>()[0].TrimEnd('\0', ' '));

    public Dictionary<string, object?>[] ReadTable(string name) =>
        Guarded(() => root.Dataset(name).Read<Dictionary<string, object?>[]>());

    public void ReadAttribute(string name, byte[] bytes) =>
        Guarded(() => Buffer.BlockCopy(ReadBits(root.Attribute(name)), 0, bytes, 0, bytes.Length));

    public void ReadDataset(string name, byte[] bytes) =>
        Guarded(() =>
        {
            var dataset = (NativeDataset)root.Dataset(name);
            dataset.Read(new H5DatasetAccess(ChunkCache: CacheForOneRow(dataset)), bytes);
            ByteOrder.MakeLittleEndian(dataset, bytes);
        });

    public void Dispose()
    {
        root.Dispose();
        stream.Dispose();
    }

    private static Hdf5Layout LayoutOf(IH5DataType type, IH5Dataspace space)
    {
        bool isSigned = type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned;
        return new Hdf5Layout(type.Class, type.Size, isSigned, space.Dimensions);
    }

    // Rows are read in order, so one row of chunks is cached. A smaller cache would decompress chunks repeatedly.
    private static SimpleReadingChunkCache CacheForOneRow(NativeDataset dataset)
    {
        bool isChunked = dataset.Layout.Class == H5DataLayoutClass.Chunked;
        ulong across = isChunked ? 1 + ((dataset.Space.Dimensions[^1] - 1) / dataset.Layout.Chunks[^1]) : 1;
        return new SimpleReadingChunkCache((int)across, byteCount: int.MaxValue);
    }

    // PureHDF cannot read an attribute's raw bytes, but any integer type of the right size gives the same bits.
    private static Array ReadBits(IH5Attribute attribute) =>
        attribute.Type.Size switch
        {
            8 => attribute.Read<long[]>(),
            4 => attribute.Read<int[]>(),
            2 => attribute.Read<short[]>(),
            _ => attribute.Read<byte[]>(),
        };

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not StudyException)
        {
            throw Damaged(error);
        }
    }

    private void Guarded(Action read)
    {
        try
        {
            read();
        }
        catch (Exception error) when (error is not StudyException)
        {
            throw Damaged(error);
        }
    }

    private StudyException Damaged(Exception error)
    {
        string cause = error.GetBaseException().Message.TrimEnd('.');
        return new StudyException(
            $"this is not an HDF5 file, or it is damaged or cut short ({cause}). "
                + "Name a study folder or a whole .pras file.",
            path
        );
    }
}
