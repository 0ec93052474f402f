namespace Narp.Console.Files;

/// <summary>A run no longer has its results folder, and may write nothing more there.</summary>
internal sealed class FolderLostException(string folder)
    : IOException(
        $"{folder} was removed, or another narp run took it while this one stood still. Nothing more is written there."
    );
