namespace AoBci.Web.Protocols.Editor;

internal enum EditorSection
{
    Basics,
    Targets,
    Blocks,
    Trial,
    Screen,
    Decoding,
    Extras,
}
