//! Strips of frames.

use super::cells::{GridView, Motion};
use crate::grid::{Action, At, Grid, Window};
use crate::picture::{Ink, Picture, Text};
use crate::view::{LABEL, View};
use kurbo::Point;
use push1_text::{Error, Result};
use std::ops::RangeInclusive;

/// How many frames are drawn unless others are asked for, and the most that can be.
const USUAL_FRAMES: usize = 48;
const MAX_FRAMES: usize = 1000;
/// A level with a longer side than this is shown by a window that follows the agent.
const MAX_WHOLE: i64 = 40;
const FOLLOWING: [i64; 2] = [17, 13];

/// Counts every frame, and draws those that are wanted.
pub(super) struct Strip<'a> {
    view: &'a View,
    wanted: RangeInclusive<usize>,
    count: usize,
    frames: Vec<(Picture, String)>,
}

impl<'a> Strip<'a> {
    pub(super) fn new(view: &'a View) -> Self {
        let wanted = view.frames.clone().unwrap_or(0..=USUAL_FRAMES - 1);
        Self { view, wanted, count: 0, frames: Vec::new() }
    }

    pub(super) fn add(&mut self, draw: impl FnOnce() -> (Picture, String)) {
        if self.wanted.contains(&self.count) && self.frames.len() <= MAX_FRAMES {
            let (picture, caption) = draw();
            self.frames.push((picture, format!("{}. {caption}", self.count)));
        }
        self.count += 1;
    }

    pub(super) fn finish(self) -> Result<Picture> {
        let (count, shown) = (self.count, self.frames.len());
        if shown == 0 || shown > MAX_FRAMES {
            let last = count.saturating_sub(1);
            return Err(Error::input(format!(
                "the frames run from 0 to {last}, and a strip holds from 1 to {MAX_FRAMES} of them"
            )));
        }
        let all = self
            .frames
            .iter()
            .map(|frame| frame.0.bounds())
            .reduce(|a, b| a.union(b))
            .unwrap_or_default();
        let caption = |(mut picture, words): (Picture, String)| {
            picture.text(
                Text::new(&words, LABEL, Ink::BLACK).at(Point::new(all.center().x, all.y1 + 14.0)),
            );
            picture
        };
        let frames = self.frames.into_iter().map(caption).collect();
        let mut strip = Picture::table(format!("A strip of {shown} frames"), frames, self.view);
        if shown < count {
            let (first, bounds) = (self.wanted.start(), strip.bounds());
            let words = format!("frames {first}–{} of 0–{}", first + shown - 1, count - 1);
            strip.text(
                Text::new(&words, LABEL, Ink::GREY)
                    .at(Point::new(bounds.center().x, bounds.y1 + 20.0)),
            );
        }
        strip.frames = Some([shown, count]);
        Ok(strip)
    }
}

/// The part of a level that a frame shows: all of it, or if it is large, that around the agent.
pub(super) fn following(whole: Window, agent: Option<At>) -> Window {
    let Some(agent) = agent.filter(|_| whole.size.iter().any(|&side| side > MAX_WHOLE)) else {
        return whole;
    };
    let size = [0, 1].map(|axis| whole.size[axis].min(FOLLOWING[axis]));
    let corner =
        [0, 1].map(|axis| (agent[axis] - size[axis] / 2).clamp(0, whole.size[axis] - size[axis]));
    Window { corner, size }
}

/// Films the agent on a grid, with a frame for each move of a block.
pub(super) struct Film<'a> {
    pub(super) strip: Strip<'a>,
    grid: Grid,
    crop: Option<Window>,
    motion: Motion,
}

impl<'a> Film<'a> {
    pub(super) fn new(grid: Grid, crop: Option<Window>, view: &'a View) -> Self {
        let mut film = Self { strip: Strip::new(view), grid, crop, motion: Motion::default() };
        film.shoot(|| "start".to_owned());
        film
    }

    pub(super) fn shoot(&mut self, caption: impl FnOnce() -> String) {
        let grid = &self.grid;
        let window = following(grid.window, grid.agent.filter(|_| grid.ports.is_empty()));
        self.strip.add(|| {
            (GridView::new(grid, self.crop.unwrap_or(window)).draw(&self.motion), caption())
        });
        self.motion = Motion { trail: Vec::from_iter(grid.agent), blocks: Vec::new() };
    }

    /// Whether the agent has walked since the last frame.
    pub(super) fn has_walked(&self) -> bool {
        self.motion.trail.len() > 1
    }

    /// `caption` is given the word for what happened to the block.
    pub(super) fn act(
        &mut self,
        action: Action,
        caption: impl FnOnce(&str) -> String,
    ) -> Result<()> {
        self.motion.blocks = self.grid.act(action)?;
        if let Action::Enter(_) = action {
            self.motion.trail.clear();
        }
        self.motion.trail.extend(self.grid.agent);
        if let Some(&[from, to]) = self.motion.blocks.first() {
            let verb = match self.grid.agent {
                agent if agent == Some(from) => "push",
                _ if self.grid.rules.has_gravity() && to[1] > from[1] => "fall",
                _ => "pull",
            };
            self.shoot(|| caption(verb));
        }
        Ok(())
    }
}
