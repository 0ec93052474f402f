using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using Narp.Core.Estimation;

namespace Narp.Core.Snapshots;

/// <summary>The snapshot's bytes: a signature, the format version, keyed fields, and an XXH128 checksum of all that. Numbers are little-endian.</summary>
internal static class SnapshotFile
{
    public const int FormatVersion = 2;

    private const int HeadBytes = 12;
    private const int ChecksumBytes = 16;
    private const int FortranDumpBytes = 21_400;

    private static ReadOnlySpan<byte> Signature => "NARPSNAP"u8;

    public static void Write(Stream stream, Snapshot snapshot, Tally tally)
    {
        var hashed = new HashingStream(stream);
        using (var writer = new BinaryWriter(new BufferedStream(hashed, 1 << 16), Encoding.UTF8))
        {
            writer.Write(Signature);
            writer.Write(FormatVersion);
            var fields = new FieldWriter(writer);
            SnapshotHeader.Write(fields, snapshot);
            TallyFormat.Write(fields, tally);
        }

        stream.Write(hashed.Hash.GetCurrentHash());
    }

    public static Snapshot Read(string path)
    {
        byte[] bytes = ReadChecked(path);
        var snapshot = Decode(path, () => Parse(bytes));
        snapshot.Path = path;
        return snapshot;
    }

    public static bool IsFortranRestartFile(string path)
    {
        try
        {
            return File.Exists(path)
                && new FileInfo(path).Length == FortranDumpBytes
                && !File.ReadAllBytes(path).AsSpan().StartsWith(Signature);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Reads bytes that passed the checksum, and still refuses cleanly if they make no sense.</summary>
    public static T Decode<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or InvalidDataException or FormatException)
        {
            throw new StudyException(
                "the snapshot is damaged: its contents make no sense. Use a copy of it, or start a new run.",
                path
            );
        }
    }

    private static Snapshot Parse(byte[] bytes)
    {
        var body = new ArraySegment<byte>(bytes)[HeadBytes..^ChecksumBytes];
        using var reader = SnapshotFields.Open(body);
        var snapshot =
            VersionOf(bytes) == 1 ? new FirstFormat(reader).Read() : SnapshotHeader.Read(SnapshotFields.Read(body));
        SnapshotFields.Require(snapshot.Part is not { IsValid: false } && snapshot.Years >= 0);
        SnapshotFields.Require(snapshot.Overrides.Get(Setting.Method) != Method.Convolution);
        return snapshot;
    }

    private static int VersionOf(ReadOnlySpan<byte> head) =>
        head.Length >= HeadBytes ? BinaryPrimitives.ReadInt32LittleEndian(head[Signature.Length..]) : 0;

    private static byte[] ReadChecked(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            byte[] head = new byte[HeadBytes];
            CheckHead(
                path,
                head.AsSpan(0, stream.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false)),
                stream.Length
            );
            byte[] bytes = new byte[
                stream.Length <= Array.MaxLength ? stream.Length : throw new IOException("It is larger than 2 GB.")
            ];
            head.CopyTo(bytes, 0);
            stream.ReadExactly(bytes.AsSpan(HeadBytes));
            if (
                bytes.Length >= HeadBytes + ChecksumBytes
                && XxHash128.Hash(bytes.AsSpan(..^ChecksumBytes)).AsSpan().SequenceEqual(bytes.AsSpan(^ChecksumBytes..))
            )
            {
                return bytes;
            }

            throw new StudyException(
                "the snapshot is damaged: its checksum does not match, so it was truncated or altered. Use a copy of it, or start a new run.",
                path
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StudyException($"the snapshot cannot be read: {error.Message}", path);
        }
    }

    private static void CheckHead(string path, ReadOnlySpan<byte> head, long fileBytes)
    {
        bool isSigned = Signature.StartsWith(head[..Math.Min(head.Length, Signature.Length)]);
        if (!isSigned && fileBytes == FortranDumpBytes)
        {
            throw new StudyException(
                "this is the Fortran's restart file, which narp does not read. "
                    + "Run those years again with `Solver.Fortran`. The same seed gives the same years.",
                path
            );
        }

        if (!isSigned)
        {
            throw new StudyException(
                $"this is not a narp snapshot, or it is damaged at its start. Name a file {Snapshot.FileName} that narp wrote.",
                path
            );
        }

        int version = VersionOf(head);
        if (version > FormatVersion)
        {
            throw new StudyException(
                Invariant(
                    $"the snapshot has format version {version}, which is newer than this narp's {FormatVersion}. "
                ) + "Update narp; if no newer one wrote it, it is damaged.",
                path
            );
        }

        if (version < 1)
        {
            throw new StudyException(
                "the snapshot is damaged: it is truncated or has no format version. Use a copy of it, or start a new run.",
                path
            );
        }
    }
}
