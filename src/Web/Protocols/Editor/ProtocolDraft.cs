using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Web.Stimuli;

namespace AoBci.Web.Protocols.Editor;

/// <summary>A protocol that is being edited. The forms change the protocol itself, so what they do not touch stays exactly as it was.</summary>
internal sealed class ProtocolDraft
{
    private const int LongestId = 55;
    private const int LongestTitle = 105;

    private readonly Stack<Protocol> _earlier = [];
    private string? _dragged;
    private IReadOnlyList<Protocol> _others;
    private string _unchanged;

    /// <param name="isCopy">False for the next version of <paramref name="origin"/>.</param>
    /// <param name="saved">The latest version of every protocol.</param>
    public ProtocolDraft(Protocol origin, bool isCopy, IEnumerable<Protocol> saved)
    {
        (IsCopy, _others) = (isCopy, [.. saved.Where(other => isCopy || other.Id != origin.Id)]);
        Protocol = origin with { FormatVersion = Protocol.CurrentFormatVersion };
        if (isCopy)
        {
            var title = Lists.Unique($"{string.Concat(origin.Title.Take(LongestTitle))}, copy", _others.Select(other => other.Title), " ");
            Protocol = Protocol with { Title = title, Id = IdFor(title) };
        }

        (Sound, _unchanged) = (Protocol, ProtocolJson.Write(Protocol));
        PreviewedBlock = origin.Blocks.Index().FirstOrDefault(block => origin.PhasesOf(block.Item).Any(phase => phase.Kind == PhaseKind.Stimulus)).Index;
    }

    public event Action? Changed;

    public bool IsCopy { get; }

    /// <summary>As the forms have it, which may break a rule.</summary>
    public Protocol Protocol { get; private set; }

    /// <summary>The last that kept the rules, for the timeline, the preview and the advice.</summary>
    public Protocol Sound { get; private set; }

    public FieldFault? Fault { get; private set; }

    public bool IsUnsaved => ProtocolJson.Write(Protocol) != _unchanged;

    public IReadOnlyList<LibraryStimulus> Library { get; set; } = [];

    public EditorSection Section { get; private set; }

    /// <summary>The target or block whose form is unfolded.</summary>
    public int? OpenItem { get; private set; }

    public int PreviewedBlock { get => Math.Min(field, Sound.Blocks.Count - 1); private set; }

    public int? PreviewedTarget { get; private set; }

    public bool CanUndo => _earlier.Count > 0;

    public void Edit(Protocol edited)
    {
        _earlier.Push(Protocol);
        Take(edited);
    }

    /// <summary>A run of edits by one slider is one step to undo.</summary>
    public void Drag(string field, Action edit)
    {
        var continues = _dragged == field;
        edit();
        if (continues)
        {
            _earlier.Pop();
        }

        _dragged = field;
    }

    public void Undo()
    {
        if (_earlier.TryPop(out var earlier))
        {
            OpenItem = (earlier.Targets.Count, earlier.Blocks.Count) == (Protocol.Targets.Count, Protocol.Blocks.Count) ? OpenItem : null;
            Take(earlier);
        }
    }

    /// <summary>Against the protocols that are saved by now, so that a copy never becomes a version of someone else's.</summary>
    public void Check(IEnumerable<Protocol> saved)
    {
        _others = [.. saved.Where(other => IsCopy || other.Id != Protocol.Id)];
        Take(Protocol);
    }

    /// <summary>A copy's short name follows its title, until it is given one of its own.</summary>
    public void Retitle(string title) => Edit(Protocol with { Title = title, Id = IsCopy && Protocol.Id == IdFor(Protocol.Title) ? IdFor(title) : Protocol.Id });

    /// <summary>For what only the server can tell. It stands until the next edit.</summary>
    public void Refuse(string message) => Fault = FieldFault.From(message);

    public void MarkSaved() => _unchanged = ProtocolJson.Write(Protocol);

    /// <summary>The preview follows to the block, or to a block that shows the target.</summary>
    public void Open(EditorSection section, int? item = null)
    {
        (Section, OpenItem) = (section, item);
        switch (section, item)
        {
            case (EditorSection.Blocks, { } block):
                Preview(block, PreviewedTarget);
                break;
            case (EditorSection.Targets, { } target):
                Preview(Enumerable.Range(0, Sound.Blocks.Count).Prepend(PreviewedBlock).FirstOrDefault(block => Sound.TargetsOf(Sound.Blocks[block]).Contains(target), PreviewedBlock), target);
                break;
            default:
                Changed?.Invoke();
                break;
        }
    }

    public void Preview(int block, int? target)
    {
        (PreviewedBlock, PreviewedTarget) = (block, target);
        Changed?.Invoke();
    }

    private void Take(Protocol edited)
    {
        (Protocol, Fault, _dragged) = (edited, null, null);
        try
        {
            ProtocolRules.Check(edited);
            Sound = edited;
            Rule.Require(!IsCopy || _others.All(other => !other.Title.Equals(edited.Title, StringComparison.OrdinalIgnoreCase)), "title", "is another protocol's: give this one its own");
            Rule.Require(_others.All(other => other.Id != edited.Id), "id", "is another protocol's: give this one its own");
        }
        catch (InputException broken)
        {
            Fault = FieldFault.From(broken.Message);
        }

        Changed?.Invoke();
    }

    private string IdFor(string title) => Lists.Unique(
        string.Join('-', Lists.Names(string.Concat(title.ToLowerInvariant().Take(LongestId).Select(letter => char.IsLetterOrDigit(letter) ? letter : ' '))).DefaultIfEmpty("protocol")),
        _others.Select(other => other.Id));
}
