using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using Narp.Core.Estimation;

namespace Narp.Core.Runs.Snapshots;

/// <summary>
/// The snapshot's bytes: a signature, the format version, keyed fields, and an XXH128 checksum of all that. Numbers are
/// little-endian.
/// </summary>
internal static class SnapshotFile
{
    public const int FormatVersion = 2;

    /// <summary>The signature and the format version.</summary>
    private const int HeadBytes = 12;

    private const int ChecksumBytes = 16;
    private const int BufferBytes = 1 << 16;

    /// <summary>The Fortran's restart file has no signature, but always this size.</summary>
    private const int FortranRestartBytes = 21_400;

    public static ReadOnlySpan<byte> CheckpointSignature => "NARPCHCK"u8;

    private static ReadOnlySpan<byte> Signature => "NARPSNAP"u8;

    public static void Write(Stream stream, Snapshot snapshot, Tally tally)
    {
        void WriteFields(FieldWriter fields)
        {
            SnapshotHeader.Write(fields, snapshot);
            TallyFormat.Write(fields, tally);
        }

        Write(stream, Signature, WriteFields);
    }

    /// <summary>Writes any fields in a snapshot's layout, under a signature of the same length.</summary>
    public static void Write(Stream stream, ReadOnlySpan<byte> signature, Action<FieldWriter> write)
    {
        var hashed = new HashingStream(stream);
        using (var writer = new BinaryWriter(new BufferedStream(hashed, BufferBytes), Encoding.UTF8))
        {
            writer.Write(signature);
            writer.Write(FormatVersion);
            write(new FieldWriter(writer));
        }

        stream.Write(hashed.Hash.GetCurrentHash());
    }

    public static Snapshot Read(string path) => Read(ReadBytes(path), path);

    /// <param name="path">The file that the bytes are from, for messages.</param>
    public static Snapshot Read(byte[] bytes, string path)
    {
        if (!MatchesChecksum(bytes))
        {
            throw Damaged(path, "its checksum does not match, so it was truncated or altered");
        }

        var snapshot = Decode(path, () => Parse(bytes));
        snapshot.Path = path;
        return snapshot;
    }

    /// <summary>The fields of a checkpoint's file.</summary>
    /// <exception cref="InvalidDataException">It is of another kind, or damaged.</exception>
    public static SnapshotFields ReadCheckpoint(byte[] bytes)
    {
        SnapshotFields.Require(bytes.AsSpan().StartsWith(CheckpointSignature) && MatchesChecksum(bytes));
        return SnapshotFields.Read(new ArraySegment<byte>(bytes)[HeadBytes..^ChecksumBytes]);
    }

    public static bool IsFortranRestartFile(string path)
    {
        try
        {
            return File.Exists(path)
                && new FileInfo(path).Length == FortranRestartBytes
                && !File.ReadAllBytes(path).AsSpan().StartsWith(Signature);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Runs a reader, and reports malformed contents as a damaged snapshot despite a valid checksum.</summary>
    public static T Decode<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or InvalidDataException or FormatException)
        {
            throw Damaged(path, "its contents make no sense");
        }
    }

    private static StudyException Damaged(string path, string cause) =>
        new($"the snapshot is damaged: {cause}. Use a copy of it, or start a new run.", path);

    private static Snapshot Parse(byte[] bytes)
    {
        var snapshot = ParseBody(new ArraySegment<byte>(bytes)[HeadBytes..^ChecksumBytes], VersionOf(bytes));
        SnapshotFields.Require(snapshot.Part is null || snapshot.Part.IsValid);
        SnapshotFields.Require(snapshot.Years >= 0);
        SnapshotFields.Require(snapshot.Overrides.Get(Setting.Method) != Method.Convolution);
        return snapshot;
    }

    private static Snapshot ParseBody(ArraySegment<byte> body, int version)
    {
        if (version == FirstFormat.Version)
        {
            using var reader = SnapshotFields.Open(body);
            return new FirstFormat(reader).Read();
        }

        return SnapshotHeader.Read(SnapshotFields.Read(body));
    }

    private static int VersionOf(ReadOnlySpan<byte> head) =>
        head.Length >= HeadBytes ? BinaryPrimitives.ReadInt32LittleEndian(head[Signature.Length..]) : 0;

    /// <summary>The head is checked first, so that a large file of another kind is never read whole.</summary>
    private static byte[] ReadBytes(string path)
    {
        try
        {
            using var stream = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            byte[] head = new byte[HeadBytes];
            int headLength = stream.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false);
            CheckHead(path, head.AsSpan(0, headLength), stream.Length);
            if (stream.Length > Array.MaxLength)
            {
                throw new IOException("It is larger than 2 GB.");
            }

            byte[] bytes = new byte[stream.Length];
            head.CopyTo(bytes, 0);
            stream.ReadExactly(bytes.AsSpan(HeadBytes));
            return bytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StudyException($"the snapshot cannot be read: {error.Message}", path);
        }
    }

    private static bool MatchesChecksum(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < HeadBytes + ChecksumBytes)
        {
            return false;
        }

        byte[] checksum = XxHash128.Hash(bytes[..^ChecksumBytes]);
        return bytes.EndsWith(checksum);
    }

    private static void CheckHead(string path, ReadOnlySpan<byte> head, long fileBytes)
    {
        if (head.StartsWith(CheckpointSignature))
        {
            throw new StudyException(
                "this is the checkpoint of a search or a rating, not a run's snapshot. "
                    + "To go on, give the command that wrote it again.",
                path
            );
        }

        // A file that ends within the signature is a truncated snapshot.
        bool isSigned = Signature.StartsWith(head[..Math.Min(head.Length, Signature.Length)]);
        if (!isSigned && fileBytes == FortranRestartBytes)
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
                "this is not a narp snapshot, or it is damaged at its start. "
                    + $"Name a file {Snapshot.FileName} that narp wrote.",
                path
            );
        }

        int version = VersionOf(head);
        if (version > FormatVersion)
        {
            throw new StudyException(
                Invariant($"the snapshot has format version {version}, ")
                    + Invariant($"which is newer than this narp's {FormatVersion}. ")
                    + "Update narp; if no newer one wrote it, it is damaged.",
                path
            );
        }

        if (version < FirstFormat.Version)
        {
            throw Damaged(path, "it is truncated or has no format version");
        }
    }
}
