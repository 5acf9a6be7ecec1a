//! The times of an `allowed_signers` file.

use jiff::civil::Date;
use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Timestamp};

/// `YYYYMMDD[HHMM[SS]]`, in local time unless `Z` or `UTC` follows.
pub(super) fn parse(text: &str) -> Option<Timestamp> {
    let upper = text.to_ascii_uppercase();
    let in_utc = upper.strip_suffix('Z').or(upper.strip_suffix("UTC"));
    let digits = in_utc.unwrap_or(&upper);
    if ![8, 12, 14].contains(&digits.len()) || !digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ') {
        return None;
    }
    let field = |at: usize, least: i64, most: i64| {
        let value = digits.get(at..at + 2).map_or(Some(0), |field| field.trim_start().parse().ok());
        value.filter(|value| (least..=most).contains(value))
    };
    // As in C, a day that the month lacks runs on into the next.
    let month = Date::new(digits[..4].parse().ok()?, field(4, 1, 12)? as i8, 1).ok()?;
    let seconds =
        (field(6, 1, 31)? - 1) * 86_400 + field(8, 0, 23)? * 3600 + field(10, 0, 59)? * 60 + field(12, 0, 61)?;
    let civil = month.at(0, 0, 0, 0).checked_add(SignedDuration::from_secs(seconds)).ok()?;
    // The last day of the year 9999 is a usual way to say "never", and just beyond what a timestamp holds.
    let at = |offset: Offset| offset.to_timestamp(civil).unwrap_or(Timestamp::MAX);
    let moment = at(if in_utc.is_some() { Offset::UTC } else { standard_offset(at(Offset::UTC)) });
    (moment > Timestamp::UNIX_EPOCH).then_some(moment)
}

/// `ssh-keygen` takes a local time as standard time, even in summer.
fn standard_offset(near: Timestamp) -> Offset {
    let zone = TimeZone::system();
    let current = zone.to_offset_info(near);
    if current.dst().is_std() {
        return current.offset();
    }
    let last_winter = zone.preceding(near).take(4).find(|transition| transition.dst().is_std());
    last_winter.map_or(current.offset(), |transition| transition.offset())
}
