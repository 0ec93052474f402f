namespace Narp.Console.Files;

/// <summary>A run has lost its lease on the results folder, and must write nothing more there.</summary>
internal sealed class FolderLostException(string folder)
    : IOException(
        $"{folder} was removed, or another narp run took it while this one stood still. Nothing more is written there."
    );
