/** The registered URI schemes that Laravel takes when `url` names none. */
export const URL_SCHEMES = new RegExp(
  '^(?:' +
    'aaas?|about|acap|acct|acd|acr|adiumxtra|adt|afp|afs|aim|amss|android|appdata|apt|ark|attachment|aw|barion|' +
    'beshare|bitcoin|bitcoincash|blob|bolo|browserext|calculator|callto|cap|casts?|chrome|chrome-extension|cid|' +
    'coaps?|coap\\+tcp|coap\\+ws|coaps\\+tcp|coaps\\+ws|com-eventbrite-attendee|content|conti|crid|cvs|dab|data|dav|' +
    'diaspora|dict|did|dis|dlna-playcontainer|dlna-playsingle|dns|dntp|dpp|drm|drop|dtn|dvb|ed2k|elsi|example|' +
    'facetime|fax|feed|feedready|file|filesystem|finger|first-run-pen-experience|fish|fm|ftp|fuchsia-pkg|geo|gg|git|' +
    'gizmoproject|go|gopher|graph|gtalk|h323|ham|hcap|hcp|https?|hxxps?|hydrazone|iax|icap|icon|im|imap|info|' +
    'iotdisco|ipn|ipps?|ircs?|irc6|iris|iris\\.beep|iris\\.lwz|iris\\.xpcs?|isostore|itms|jabber|jar|jms|keyparc|' +
    'lastfm|ldaps?|leaptofrogans|lorawan|lvlt|magnet|mailserver|mailto|maps|market|message|mid|mms|modem|mongodb|' +
    'moz|msnim|msrps?|mss|mtqp|mumble|mupdate|mvn|news|nfs|ni|nih|nntp|notes|ocf|oid|onenote|onenote-cmd|' +
    'opaquelocktoken|openpgp4fpr|pack|palm|paparazzi|payto|pkcs11|platform|pop|pres|prospero|proxy|pwid|psyc|pttp|' +
    'qb|query|rediss?|reload|res|resource|rmi|rsync|rtmfp|rtmp|rtsps?|rtspu|s3|secondlife|service|session|sftp|sgn|' +
    'shttp|sieve|simpleledger|sips?|skype|smb|sms|smtp|snews|snmp|soap\\.beeps?|soldat|spiffe|spotify|ssh|steam|' +
    'stuns?|submit|svn|tag|teamspeak|tel|teliaeid|telnet|tftp|tg|things|thismessage|tip|tn3270|tool|ts3server|' +
    'turns?|tv|udp|unreal|urn|ut2004|v-event|vemmi|ventrilo|videotex|vnc|view-source|wais|webcal|wpid|wss?|wtai|' +
    'wyciwyg|xcon|xcon-userid|xfire|xmlrpc\\.beeps?|xmpp|xri|ymsgr|z39\\.50s?|z39\\.50r|ms-[a-z-]+' +
    ')$',
);
