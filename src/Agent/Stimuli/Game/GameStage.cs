using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Sessions;
using AoBci.Core.Stimuli.Rendering;
using SkiaSharp;

namespace AoBci.Agent.Stimuli.Game;

/// <summary>
/// The game around the clip, which is laid over it afterwards. Every clip takes the boat further and lights a lantern,
/// whatever it scored. While a clip plays, nothing changes but the meter.
/// </summary>
internal sealed class GameStage(StageLayout layout, int screenWidth, int screenHeight)
{
    private const double FirstCoinSeconds = 1.5;
    private const double CoinGapSeconds = 0.16;
    private const double FlightSeconds = 0.9;
    private const double CelebrationSeconds = 3.6;
    private const float LeastLanternGap = 0.019f;
    private const int Sparks = 26;

    private readonly GameLayout _layout = new(layout, screenWidth, screenHeight);

    public void Compose(GameView view, SpriteList sprites)
    {
        Add(sprites, view.ClipIsPlaying ? GamePiece.FramedLandscape : GamePiece.Landscape, new(_layout.Aspect / 2, 0.5f));
        if (view.Mode == GameMode.SceneOnly)
        {
            AddBoat(sprites, journey: 0, gold: 0);
            return;
        }

        // A coin counts when it lands.
        var (won, seconds) = (view.Result?.Gold ?? 0, view.SecondsSinceResult);
        var gold = view.Gold - won + (int)Math.Clamp(Math.Floor((seconds - FirstCoinSeconds - FlightSeconds) / CoinGapSeconds) + 1, 0, won);
        AddJourney(sprites, view.ClipsDone - (view.Result is null ? 0 : 1 - Ease(0.6, 3.4, seconds)), Math.Max(view.Clips, 1), gold);

        // A large clip needs the plaques' room.
        if (!view.ClipIsPlaying || _layout.Frame.Top > _layout.GoldPlaque.Bottom)
        {
            AddPlaques(sprites, gold, view.BestGold);
        }

        if (view.ClipIsPlaying)
        {
            AddMeter(sprites, (float)Math.Clamp(view.Meter, 0, 1));
        }
        else if (view.Result is { } result)
        {
            AddCard(sprites, result, seconds);
            AddCoins(sprites, won, seconds, view.BestGold);
            if (result.NewBest)
            {
                AddCelebration(sprites, seconds - CelebrationSeconds);
            }
        }
    }

    private static float Ease(double from, double to, double value) => Ramp.Smooth((float)from, (float)to, (float)value);

    private static SKPoint Middle(SKRect box) => new(box.MidX, box.MidY);

    private void AddJourney(SpriteList sprites, double clipsDone, int clips, int gold)
    {
        Add(sprites, GamePiece.Beacon, _layout.Lighthouse - new SKPoint(0, Landscape.LampHeight), Ease(clips - 0.6, clips, clipsDone));
        AddBoat(sprites, clipsDone / clips, gold);
        var lanterns = Math.Min(clips, (int)((_layout.RouteX(1) - _layout.RouteStart) / LeastLanternGap));
        for (var lantern = 1; lantern <= lanterns; lantern++)
        {
            var place = new SKPoint(_layout.RouteX((double)lantern / lanterns), GameLayout.LanternY + (0.005f * MathF.Sin(1.3f * lantern)));
            var lit = Ease(lantern - 0.5, lantern, clipsDone * lanterns / clips);
            Add(sprites, GamePiece.Lantern, place, lit < 1 ? 1 : 0);
            Add(sprites, GamePiece.Lantern, place, lit, index: 1);
        }
    }

    private void AddBoat(SpriteList sprites, double journey, int gold) =>
        Add(sprites, GamePiece.Boat, new(_layout.RouteX(journey), GameLayout.Waterline - 0.05f), index: Treasure.StepOf(gold));

    private void AddPlaques(SpriteList sprites, int gold, int? bestGold)
    {
        var shift = GoldShift(bestGold);
        Add(sprites, GamePiece.GoldPlaque, Middle(_layout.GoldPlaque) + shift);
        Add(sprites, GamePiece.Hoard, _layout.Hoard + shift, index: Treasure.StepOf(gold));
        AddNumber(sprites, GamePiece.GoldDigit, gold, NumberOn(_layout.GoldPlaque) + shift);
        if (bestGold is { } best)
        {
            var (bar, share) = (_layout.BestBar, Math.Min((float)gold / Math.Max(best, 1), 1));
            Add(sprites, gold > best ? GamePiece.BeatenPlaque : GamePiece.BestPlaque, Middle(_layout.BestPlaque));
            AddNumber(sprites, gold > best ? GamePiece.GoldDigit : GamePiece.Digit, Math.Max(gold, best), NumberOn(_layout.BestPlaque));
            AddFill(sprites, bar with { Right = bar.Left + (share * bar.Width) });
        }

        static SKPoint NumberOn(SKRect plaque) => new(GameLayout.WordsX(plaque), plaque.Top + 0.079f);
    }

    /// <summary>In a first session there is no best, and the gold stands alone in the middle.</summary>
    private SKPoint GoldShift(int? bestGold) => new(bestGold is null ? _layout.CentreX - _layout.GoldPlaque.MidX : 0, 0);

    private void AddMeter(SpriteList sprites, float level)
    {
        var window = _layout.Window;
        Add(sprites, GamePiece.MeterLabel, new(window.MidX, window.Top - 0.028f));
        for (var side = -1; side <= 1; side += 2)
        {
            var track = SKRect.Create(_layout.MeterX(side) - (GameLayout.MeterWidth / 2), window.Top, GameLayout.MeterWidth, window.Height);
            AddStretched(sprites, GamePiece.MeterTrack, track);
            AddFill(sprites, track with { Top = track.Bottom - (level * track.Height) });
        }
    }

    private void AddCard(SpriteList sprites, SessionEvent.ClipScored result, double seconds)
    {
        var opacity = Ease(0, 0.5, seconds);
        Add(sprites, GamePiece.Card, Middle(_layout.Card), opacity);
        AddNumber(sprites, GamePiece.ScoreDigit, result.Score, _layout.Score - new SKPoint(0, 0.018f), opacity);
        AddNumber(sprites, GamePiece.Digit, (int)Math.Round(result.WatchedSeconds), _layout.Figure(-1), opacity);
        AddNumber(sprites, GamePiece.GoldDigit, result.Gold, _layout.Figure(1) + new SKPoint(0.026f, 0), opacity);
        Add(sprites, GamePiece.Coin, Purse(), opacity);
        var beads = Math.Ceiling(result.Score * GameLayout.Beads / 100.0) * Ease(0.3, 1.5, seconds);
        for (var bead = 0; bead < beads; bead++)
        {
            Add(sprites, GamePiece.Bead, _layout.Bead(bead), (float)Math.Min(beads - bead, 1));
        }
    }

    private SKPoint Purse() => _layout.Figure(1) - new SKPoint(0.04f, 0);

    private void AddCoins(SpriteList sprites, int coins, double seconds, int? bestGold)
    {
        var (from, to) = (Purse(), _layout.Hoard + GoldShift(bestGold));

        // They swing out round the score.
        var bend = new SKPoint(_layout.Card.Right + 0.1f, _layout.Card.Top);
        for (var coin = 0; coin < coins; coin++)
        {
            var flown = Ease(0, FlightSeconds, seconds - FirstCoinSeconds - (coin * CoinGapSeconds));
            if (flown is > 0 and < 1)
            {
                Add(sprites, GamePiece.Coin, Towards(Towards(from, bend, flown), Towards(bend, to, flown), flown), Ease(1, 0.94, flown));
            }
        }

        static SKPoint Towards(SKPoint start, SKPoint end, float share) => new(float.Lerp(start.X, end.X, share), float.Lerp(start.Y, end.Y, share));
    }

    /// <summary>Sparks drift up beside the card, each fading in and out once.</summary>
    private void AddCelebration(SpriteList sprites, double seconds)
    {
        var card = _layout.Card;
        for (var spark = 0; spark < Sparks; spark++)
        {
            var age = (float)((seconds - (1.6 * Landscape.Scatter(spark, 1))) / 3);
            var outward = float.Lerp(0.2f, _layout.HalfWidth - 0.04f, spark * 0.381966f % 1) * (spark % 2 == 0 ? -1 : 1);
            var y = card.Top + 0.04f + (0.3f * spark / Sparks) - (0.16f * age);
            Add(sprites, GamePiece.Spark, new(card.MidX + outward, y), Ease(0, 0.3, age) * Ease(1, 0.6, age));
        }

        Add(sprites, GamePiece.Banner, new(card.MidX, card.Top - 0.046f), Ease(0, 0.6, seconds));
    }

    private void AddNumber(SpriteList sprites, GamePiece digits, int number, SKPoint centre, float opacity = 1)
    {
        var pitch = GameLayout.DigitPitchEms * (digits == GamePiece.ScoreDigit ? GameLayout.ScoreEm : GameLayout.NumberEm);
        var count = number < 10 ? 1 : (int)Math.Log10(number + 0.5) + 1;
        for (var (place, rest) = (0, Math.Max(number, 0)); place < count; place++, rest /= 10)
        {
            Add(sprites, digits, centre + new SKPoint(pitch * (((count - 1) / 2f) - place), 0), opacity, rest % 10);
        }
    }

    private void AddFill(SpriteList sprites, SKRect box) => AddStretched(sprites, GamePiece.MeterFill, box);

    /// <summary>Its edges fall on whole pixels, so that the fixed end of a bar does not tremble as the other moves.</summary>
    private void AddStretched(SpriteList sprites, GamePiece piece, SKRect box)
    {
        var pixels = SKRectI.Round(new SKRect(box.Left * screenHeight, box.Top * screenHeight, box.Right * screenHeight, box.Bottom * screenHeight));
        if (pixels is { Width: > 0, Height: > 0 })
        {
            var (x, y) = (pixels.Left + (pixels.Width / 2) + 0.25, pixels.Top + (pixels.Height / 2) + 0.25);
            sprites.Add(new Sprite(GamePictures.KeyOf(piece), x / screenWidth, y / screenHeight) { Size = ((double)pixels.Width / screenWidth, (double)pixels.Height / screenHeight) });
        }
    }

    private void Add(SpriteList sprites, GamePiece piece, SKPoint centre, float opacity = 1, int index = 0)
    {
        if (opacity > 0)
        {
            sprites.Add(new Sprite(GamePictures.KeyOf(piece, index), centre.X / _layout.Aspect, centre.Y) { Opacity = opacity });
        }
    }
}
